package io.livegrid.transfer.infer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmountTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            US$5         | 5     | US$
            -R$ 1,50     | -1,50 | R$
            12,50 kr.    | 12,50 | kr.
            100 р.       | 100   | р.
            ₹7           | 7     | ₹
            EUR 4.00 DR  | -4.00 | EUR
            CAD -1001    | -1001 | CAD
            CAD-10.01    | -10.01| CAD
            IDR 5        | 5     | IDR
            5 IDR DR     | -5    | IDR
            4.00 Cr      | 4.00  | ''
            """)
    void aUnitOrSignIsTakenOffItsNumber(String text, String number, String unit) {
        assertThat(Amount.of(text)).isEqualTo(new Amount(number, unit));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SO-1234-5",
                "Acme Labs 12",
                "US 5",
                "Dr No 7",
                "5 kg",
                "EUR",
                "-",
                "DR101",
                "CR-7",
                "Dr 1.5",
                "CAD-1001",
                "SAR2024001"
            })
    void otherTextIsNoAmount(String text) {
        assertThat(Amount.of(text)).isNull();
    }
}
