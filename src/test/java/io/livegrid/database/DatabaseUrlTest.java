package io.livegrid.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseUrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgres://ann:pw@db.example.com:6543/shop      | db.example.com | 6543 | ann     | pw      | shop
            postgresql://ann@db_1                           | db_1           | 5432 | ann     | ''      | ann
            postgres://ann@/shop                            | localhost      | 5432 | ann     | ''      | shop
            postgres://ann:pw@[::1]:5433/shop               | ::1            | 5433 | ann     | pw      | shop
            postgres://a%40b:p%2F%3F%25@h/my%20caf%C3%A9    | h              | 5432 | a@b     | p/?%    | my café
            postgres://ann@org:a+b:c@d#@h/shop              | h              | 5432 | ann@org | a+b:c@d# | shop
            postgres://h/x?user=a@b&password=pw&dbname=shop | h              | 5432 | a@b     | pw      | shop
            postgres://ann@h/shop?pgbouncer=true&supa=a.b&  | h              | 5432 | ann     | ''      | shop
            """)
    void partsAreRead(String url, String host, int port, String user, String password, String database) {
        PgConnectOptions options = parse(url).reactiveOptions();
        assertThat(options.getHost()).isEqualTo(host);
        assertThat(options.getPort()).isEqualTo(port);
        assertThat(options.getUser()).isEqualTo(user);
        assertThat(options.getPassword()).isEqualTo(password);
        assertThat(options.getDatabase()).isEqualTo(database);
    }

    @ParameterizedTest
    @CsvSource({
        "'', PREFER",
        "sslmode=disable, DISABLE",
        "sslmode=verify-ca, VERIFY_CA",
        "ssl=true, REQUIRE",
        "channel_binding=require, REQUIRE",
        "sslrootcert=system, VERIFY_FULL"
    })
    void tlsModeFollowsTheParameters(String query, SslMode mode) {
        assertThat(parse("postgres://h/d?" + query).reactiveOptions().getSslMode())
                .isEqualTo(mode);
    }

    @Test
    void variablesFillInWhatTheUrlLeavesOut() {
        Map<String, String> environment = Map.of("PGPASSWORD", "variable", "PGSSLMODE", "require");
        PgConnectOptions bare =
                DatabaseUrl.parse("postgres://ann@h/d", environment).reactiveOptions();
        PgConnectOptions full = DatabaseUrl.parse("postgres://ann:url@h/d?sslmode=allow", environment)
                .reactiveOptions();
        assertThat(bare.getPassword()).isEqualTo("variable");
        assertThat(bare.getSslMode()).isEqualTo(SslMode.REQUIRE);
        assertThat(full.getPassword()).isEqualTo("url");
        assertThat(full.getSslMode()).isEqualTo(SslMode.ALLOW);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgres://ann@a:1,b,[::1]:3/d      | a:1,b:5432,[::1]:3
            postgres://ann@/d?host=a,b&port=7   | a:7,b:7
            postgres://ann@/d?host=a,b&port=7,8 | a:7,b:8
            """)
    void severalHostsAreRead(String url, String address) {
        assertThat(parse(url).address()).isEqualTo(address);
    }

    @Test
    void textHasNoPassword() {
        assertThat(parse("postgresql://a%40b:secret@[::1]/my%20db?password=secret"))
                .hasToString("postgres://a%40b@[::1]:5432/my%20db");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mysql://ann:secret@h/d                                    | must look like postgres://
            host=h password=secret                                    | must look like postgres://
            postgres://ann:secret/1@h/d                               | write / as %2F
            postgres://ann:12/secret@h                                | write / as %2F
            postgres://ann:12?secret@h/d                              | ? as %3F
            postgres://ann:secret%@h/d                                | Write it as %25
            postgres://ann:secret@h:70000/d                           | from 1 to 65535
            postgres://ann:secret@a,b,c/d?port=1,2                    | one port for all
            postgres://ann:secret@h/d?target_session_attrs=master     | target_session_attrs must be
            postgres://ann:secret@/d?host=/var/run/postgresql         | Unix sockets
            postgres://ann:secret@h/d?sslmode=required                | sslmode must be
            postgres://ann:secret@h/d?sslrootcert=/no/such.pem        | Cannot read /no/such.pem
            postgres://ann:secret@h/d?sslrootcert=system&sslmode=allow | needs sslmode=verify-full
            postgres://ann:secret@h/d?sslcert=client.pem              | does not support sslcert
            """)
    void badUrlIsExplainedWithoutItsPassword(String url, String advice) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(url))
                .withMessageContaining(advice)
                .withMessageNotContaining("secret")
                .withNoCause();
    }

    private static DatabaseUrl parse(String url) {
        return DatabaseUrl.parse(url, Map.of());
    }
}
