package io.livegrid.mirror.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BytesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            0,                    0, 0
            -12,                  0, -12
            999999999999999999,   0, 999999999999999999
            -0.05,                2, -5
            1234.50,              2, 123450
            9223372036854775807,  0,
            12345678901234567.89, 2,
            12.5,                 2,
            12.500,               2,
            12.50,                0,
            1250,                 2,
            .50,                  2,
            NaN,                  0,
            1e3,                  0,
            -,                    0,
            '',                   0,
            """)
    void readsOnlyPlainNumbersWithTheGivenPlaces(String text, int places, Long digits) {
        byte[] line = ("7" + text + "7").getBytes(UTF_8);
        assertThat(Bytes.fixedPoint(line, 1, line.length - 1, places))
                .isEqualTo(digits == null ? Bytes.NO_NUMBER : digits);
    }
}
