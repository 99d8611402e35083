package io.livegrid.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.livegrid.options.BadStart;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resolving opens no socket. */
class ListenAddressTest {
    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "127.0.0.2", "::1", "localhost"})
    void loopbackNeedsNoConsent(String host) {
        assertThat(ListenAddress.resolve(host, 0, false).address().isLoopbackAddress())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1"})
    void anyOtherAddressNeedsAllowAnonymous(String host) {
        assertThatExceptionOfType(BadStart.class)
                .isThrownBy(() -> ListenAddress.resolve(host, 0, false))
                .withMessageContaining("add --allow-anonymous");
        assertThat(ListenAddress.resolve(host, 0, true).address().isLoopbackAddress())
                .isFalse();
    }
}
