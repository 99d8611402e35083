package io.livegrid.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.testing.Proxy;
import io.livegrid.testing.TestCluster;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailoverTest {
    private static TestCluster primary;
    private static TestCluster standby;

    @BeforeAll
    static void start() {
        primary = TestCluster.start(Map.of());
        standby = primary.addStandby();
    }

    @AfterAll
    static void stop() {
        primary.close();
        standby.close();
    }

    @ParameterizedTest
    @CsvSource({
        "any, true, false",
        "any, false, true",
        "read-write, false, false",
        "primary, false, false",
        "read-only, true, true",
        "standby, true, true",
        "prefer-standby, true, true"
    })
    void theFirstHostThatFitsIsChosen(String attrs, boolean primaryFirst, boolean onStandby) throws SQLException {
        TestCluster first = primaryFirst ? primary : standby;
        TestCluster second = primaryFirst ? standby : primary;
        DatabaseUrl url = DatabaseUrl.parse("postgres://postgres@127.0.0.1:%d,127.0.0.1:%d?target_session_attrs=%s"
                .formatted(first.port(), second.port(), attrs));

        url.connect().close();

        assertThat(url.currentAddress()).endsWith(":" + (onStandby ? standby : primary).port());
    }

    @Test
    void aHostThatComesBackDoesNotWinForBeingFirst() throws Exception {
        try (Proxy first = new Proxy(standby.port())) {
            DatabaseUrl url = DatabaseUrl.parse(
                    "postgres://postgres@127.0.0.1:%d,127.0.0.1:%d".formatted(first.port(), primary.port()));
            Connection old = url.connect();
            first.cut();
            url.connect().close();
            assertThat(old.isClosed())
                    .as("the session with the first host has been ended")
                    .isTrue();

            first.heal();
            url.connect().close();
            assertThat(url.currentAddress()).endsWith(":" + primary.port());
        }
    }

    @Test
    void aProxyThatSpreadsSessionsOverThePrimaryAndAStandbyEndsNone() throws Exception {
        try (Proxy balancer = new Proxy(primary.port())) {
            DatabaseUrl url = DatabaseUrl.parse("postgres://postgres@127.0.0.1:" + balancer.port());
            try (Connection lasting = url.connect()) {
                for (int turn = 0; turn < 6; turn++) {
                    balancer.leadTo((turn % 2 == 0 ? standby : primary).port());
                    url.connect().close();
                }
                assertThat(lasting.isValid(5)).isTrue();
            }
        }
    }
}
