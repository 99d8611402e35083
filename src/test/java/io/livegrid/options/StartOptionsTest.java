package io.livegrid.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Capacity;
import io.livegrid.limits.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StartOptionsTest {
    @TempDir
    Path folder;

    @Test
    void defaultsAreLocalAndEmbedded() {
        StartOptions options = StartOptions.read(List.of(), Map.of());
        assertThat(options.database()).isEmpty();
        assertThat(options.dataDir()).isEqualTo(Path.of("livegrid-data").toAbsolutePath());
        assertThat(options.tables()).containsExactly("public.*");
        assertThat(options.host()).isEqualTo("127.0.0.1");
        assertThat(options.port()).isEqualTo(8080);
        assertThat(options.memoryBytes()).isEqualTo(Runtime.getRuntime().maxMemory() / 2);
        assertThat(options.allowOrigin()).isEmpty();
        assertThat(options.allowAnonymous()).isFalse();
        assertThat(options.demo()).isFalse();
        assertThat(options.limits()).isEqualTo(Limits.DEFAULTS);
    }

    @Test
    void onlyTheEmbeddedDatabaseIsWritableUnasked() {
        DatabaseUrl url = DatabaseUrl.parse("postgres://h/d");
        assertThat(flags("--demo").serving(url).writable()).isTrue();
        assertThat(flags("--database postgres://h/d").serving(url).writable()).isFalse();
        assertThat(flags("--database postgres://h/d --writable").serving(url).writable())
                .isTrue();
    }

    @Test
    void flagWinsOverVariableAndVariableOverFile() throws IOException {
        Path file = yaml("""
                livegrid:
                  port: 1
                  host: "[::1]"
                  memory: 3m
                  writable: true
                  demo: yes
                  data-dir:
                  tables: [public.*, sales.orders]
                  limits: {live-rows: 7}
                """);
        StartOptions options = StartOptions.read(
                List.of("--port=3", "--writable=false"),
                Map.of(
                        "LIVEGRID_CONFIG",
                        file.toString(),
                        "LIVEGRID_PORT",
                        "2",
                        "LIVEGRID_MEMORY",
                        "0",
                        "LIVEGRID_HOST",
                        ""));
        assertThat(options.port()).isEqualTo(3);
        assertThat(options.writable()).isFalse();
        assertThat(options.memoryBytes()).isZero();
        assertThat(options.host()).isEqualTo("::1");
        assertThat(options.demo()).isTrue();
        assertThat(options.dataDir()).hasFileName("livegrid-data");
        assertThat(options.tables()).containsExactly("public.*", "sales.orders");
        assertThat(options.limits().liveRows()).isEqualTo(7);
    }

    @Test
    void everyLimitCanBeSet() {
        Limits limits = flags("--limits.rows 1 --limits.live-rows 2 --limits.filter-nodes 3 --limits.filter-depth 4"
                        + " --limits.list-values 5 --limits.search-length 6 --limits.sort-columns 7"
                        + " --limits.group-columns 8 --limits.selected-ids 9 --limits.subscriptions 10"
                        + " --limits.json-size 11m --limits.url-size 12k --limits.sql-time 13m --limits.count-time 14ms"
                        + " --limits.upload-size 15g")
                .limits();
        Duration sqlTime = Duration.ofMinutes(13);
        Duration countTime = Duration.ofMillis(14);
        assertThat(limits)
                .isEqualTo(new Limits(
                        1,
                        2,
                        3,
                        4,
                        5,
                        6,
                        7,
                        8,
                        9,
                        10,
                        11 << 20,
                        12 << 10,
                        15L << 30,
                        sqlTime,
                        countTime,
                        Capacity.DEFAULTS));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "100, 100", "2k, 2048", "1.5M, 1572864", "3MB, 3145728", "2MiB, 2097152", "0.125g, 134217728"})
    void sizesArePowersOf1024(String text, long bytes) {
        assertThat(flags("--memory " + text).memoryBytes()).isEqualTo(bytes);
    }

    @Test
    void originsAddUpAndAreSpeltAsBrowsersSendThem() {
        assertThat(flags("--allow-origin HTTPS://App.Example.com:443/,http://[::1]:5173 --allow-origin http://a:80")
                        .allowOrigin())
                .containsExactly("https://app.example.com", "http://[::1]:5173", "http://a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --prot 80                                | Unknown option --prot. Did you mean --port?
            -demo                                    | Did you mean --demo?
            --verbose                                | Unknown option --verbose. See --help.
            --databse=postgres://ann:hunter@h/d      | Did you mean --database?
            postgres://ann:hunter@h/d                | Write --database URL.
            --port postgres://ann:hunter@h/d         | not "postgres://ann:***@h/d"
            --config postgres://ann:hunter@h/d       | Cannot read
            --database mysql://ann:hunter@h/d        | --database: The URL must look like postgres://user:password@host
            --port                                   | --port needs a value. Write --port PORT.
            --tables --demo                          | --tables needs a value
            --tables ,                               | --tables must be a list
            --port 65536                             | --port must be a whole number from 0 to 65535, not "65536".
            --demo=maybe                             | --demo must be true or false
            --data-dir caf\uFFFD                     | Set LC_ALL=C.UTF-8
            --memory lots                            | --memory must be a size such as
            --memory 999999999999999999t             | raise the heap with -Xmx
            --limits.rows 0                          | from 1 to
            --limits.filter-depth 201                | from 1 to 200
            --limits.json-size 2g                    | from 1k to 512m
            --limits.sql-time 30                     | a time such as
            --limits.sql-time 0s                     | from 1ms to 24h
            --allow-origin *                         | must be origins such as
            --allow-origin app.example.com           | must be origins such as
            --allow-origin https://example.com/page  | must be origins such as
            --config /no/such.yaml                   | Cannot read /no/such.yaml (no such file)
            """)
    void badFlagIsRefused(String line, String advice) {
        assertRefused(() -> flags(line), advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            livegrid: {prot: 80}                              | Did you mean livegrid.port?
            livegrid: {limits: {row: 5}}                      | Did you mean livegrid.limits.rows?
            livegrid: {limit: {rows: 5}}                      | Did you mean livegrid.limits?
            port: 80                                          | Did you mean livegrid.port?
            livegird: {port: 80}                              | Did you mean livegrid?
            livegrid: {config: other.yaml}                    | Unknown key livegrid.config
            livegrid: {auth: {issuer: x}}                     | need a key to check tokens with
            livegrid: {access: {orders: {read: [a]}}}         | need a key to check tokens with
            livegrid: {auth: }                                | need a key to check tokens with
            livegrid: {auth: {isuer: x}}                      | Did you mean livegrid.auth.issuer?
            livegrid: {auth: {public-key-file: pom.xml}}      | must be a PEM file with a PUBLIC KEY
            livegrid: {auth: {jwks-url: keys.json}}           | must be an https:// or http:// address
            livegrid: {acces: {}}                             | Did you mean livegrid.access?
            livegrid: {access: {orders: {row: {a: b}}}}       | Unknown key livegrid.access.orders.row
            livegrid: {access: {orders: {rows: }}}            | must be a section with keys
            livegrid: {access: {orders: {rows: {a: }}}}       | must be given as a name
            livegrid: {access: {orders: {columns: {a: b}}}}   | must be a list of roles
            livegrid: {port: [1, 2]}                          | must be one value
            livegrid: {port: high}                            | livegrid.port in
            livegrid: {tables: []}                            | must be a list such as
            livegrid: {limits: 5}                             | must have keys under livegrid.limits.
            just words                                        | must have keys under livegrid.
            livegrid: {port: 1, port: 2}                      | is not valid YAML near line 1
            livegrid: {database: "postgres://ann:hunter@h/d}  | is not valid YAML
            """)
    void badFileIsRefused(String text, String advice) throws IOException {
        List<String> arguments = List.of("--config", yaml(text).toString());
        assertRefused(() -> StartOptions.read(arguments, Map.of()), advice);
    }

    @ParameterizedTest
    @CsvSource({
        "LIVEGRID_PORT, LIVEGRID_PORT must be a whole number",
        "LIVEGRID_DATADIR, Did you mean LIVEGRID_DATA_DIR?",
        "LIVEGRID_DATABASE_URL, Did you mean LIVEGRID_DATABASE?",
        "LIVEGRID_AUTH_ISSUER, need a key to check tokens with",
        "LIVEGRID_ACCESS_ORDERS_READ, access rules go in the --config file"
    })
    void badVariableIsRefused(String name, String advice) {
        assertRefused(() -> StartOptions.read(List.of(), Map.of(name, "two\nlines")), advice);
    }

    @Test
    void variablesThatKubernetesSetsAreNotOptions() {
        Map<String, String> pod = Map.of(
                "LIVEGRID_PORT", "tcp://192.0.2.1:80",
                "LIVEGRID_PORT_80_TCP", "tcp://192.0.2.1:80",
                "LIVEGRID_SERVICE_HOST", "192.0.2.1");
        assertThat(StartOptions.read(List.of(), pod).port()).isEqualTo(8080);
    }

    @ParameterizedTest
    @EnumSource(Option.class)
    void optionIsDocumented(Option option) throws IOException {
        assertThat(Files.readString(Path.of("docs/reference/options.md"))).contains("`" + option.usage() + "`");
    }

    private static void assertRefused(ThrowingCallable start, String advice) {
        assertThatExceptionOfType(BadStart.class)
                .isThrownBy(start)
                .withMessageContaining(advice)
                .withMessageNotContainingAny("hunter", "\n");
    }

    private static StartOptions flags(String line) {
        return StartOptions.read(List.of(line.split(" ")), Map.of());
    }

    private Path yaml(String text) throws IOException {
        return Files.writeString(folder.resolve("livegrid.yaml"), text);
    }
}
