package io.livegrid.query;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FoldingTest {
    /** A Cyrillic letter sends a text the long way, through the normaliser. */
    @Test
    void latinLettersFoldAloneAsTheyDoInAnyText() {
        for (char letter = 0; letter < 0x250; letter++) {
            String text = "É" + letter + "ñ" + letter;
            assertThat(Folding.fold(text) + "я").isEqualTo(Folding.fold(text + "Я"));
        }
        assertThat(Folding.fold("İǄ Øﬁ")).isEqualTo("idz øfi");
    }
}
