package io.livegrid.oracle;

import io.livegrid.table.Type;
import io.livegrid.testing.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A kind of column, and awkward values for it as a client would send them. Few values make many ties. */
enum Kind {
    TEXT("text", Type.TEXT, words()),
    VARCHAR("varchar(40)", Type.TEXT, words()),
    CHAR("char(6)", Type.TEXT, "", "a", "A", "a b", "é", "10", "9"),
    CITEXT("citext", Type.TEXT, "apple", "Apple", "APPLE", "pear", ""),
    LOOSE("text COLLATE loose", Type.TEXT, "apple", "Apple", "äpple", "pear"),
    UUID(
            "uuid",
            Type.TEXT,
            "00000000-0000-0000-0000-000000000009",
            "00000010-0000-0000-0000-00000000000a",
            "9fffffff-ffff-ffff-ffff-ffffffffffff",
            "a0000000-0000-0000-0000-000000000000"),
    SMALLINT("smallint", Type.INTEGER, "-32768", "-1", "0", "1", "2", "32767"),
    INTEGER("integer", Type.INTEGER, "-2147483648", "-5", "0", "7", "10", "200", "70000", "2147483647"),
    BIGINT("bigint", Type.BIGINT, "-9223372036854775808", "-3", "0", "10", "9007199254740993", "9223372036854775807"),
    MONEY("numeric(12, 2)", Type.DECIMAL, "-9999999999.99", "-0.01", "0", "1.10", "2.25", "10", "99.90", "NaN"),
    FINE(
            "numeric(40, 12)",
            Type.DECIMAL,
            "0.000000000001",
            "1.5",
            "-1.500000000001",
            "1234567890123456789012345.5",
            "7"),
    NUMERIC(
            "numeric",
            Type.DECIMAL,
            "0",
            "0.00",
            "1",
            "1.0",
            "1.10",
            "1.100",
            "-2.5",
            "0.123456789012",
            "0.1234567890120",
            "-0.000000001",
            "1e30",
            "-1e30",
            "46116860184.27387904",
            "NaN",
            "Infinity",
            "-Infinity"),
    FINITE_NUMERIC("amount", Type.DECIMAL, "1", "1.0", "2.50", "2.5", "-7.125", "1e25", "0.33333333333333333333"),
    REAL("real", Type.FLOAT, "0.1", "-0.1", "1.5", "0", "-0", "16777216", "3.4e38"),
    DOUBLE(
            "double precision",
            Type.FLOAT,
            "0.1",
            "0.2",
            "0.30000000000000004",
            "-0",
            "0",
            "1e20",
            "-1e20",
            "5e-324",
            "1.7e308",
            "-2.5"),
    ODD_DOUBLE("double precision", Type.FLOAT, "1", "-1", "2.5", "NaN", "Infinity", "-Infinity"),
    BOOLEAN("boolean", Type.BOOLEAN, "true", "false"),
    DATE(
            "date",
            Type.DATE,
            "2024-02-29",
            "2025-06-19",
            "2025-06-20",
            "1999-12-31",
            "0044-03-15 BC",
            "12345-01-01",
            "infinity",
            "-infinity"),
    TIME("time", Type.TIME, "00:00:00", "09:27:06", "09:27:06.060315", "23:59:59.999999", "24:00:00"),
    TIMESTAMP(
            "timestamptz",
            Type.TIMESTAMP,
            "2025-06-19T22:00:00Z",
            "2025-06-19T21:59:59.999999Z",
            "2025-06-20T12:00:00+05:30",
            "1969-12-31T23:59:59.5Z",
            "0044-03-15 12:00:00+00 BC",
            "infinity",
            "-infinity"),
    LOCAL_TIMESTAMP(
            "timestamp",
            Type.LOCAL_TIMESTAMP,
            "2025-06-20T00:00:00",
            "2025-06-19T23:59:59.999999",
            "1900-01-01T01:02:03",
            "infinity"),
    ENUM("mood", Type.ENUM, "zany", "Émue", "calm", "", "it's"),
    ENUM_DOMAIN("temper", Type.ENUM, "zany", "Émue", "calm"),
    LIST(
            "text[]",
            Type.LIST,
            "{}",
            "{a}",
            "{a,b}",
            "{b,a}",
            "{a,a}",
            "{A}",
            "{a,NULL}",
            "{\"NULL\"}",
            "{\"\"}",
            "{\"x,\\\"y\"}",
            "{item10,é}",
            "{item2}",
            "{item02,z}",
            "[0:1]={a,b}",
            "{{a,b},{c,d}}"),
    ENUM_LIST("mood[]", Type.LIST, "{}", "{zany}", "{calm,zany}", "{Émue,NULL}", "{calm,calm}"),
    JSON("jsonb", Type.OTHER, "{\"a\": 1}", "[1, 2]", "\"Émile\"", "null", "10", "9"),
    INTERVAL("interval", Type.OTHER, "1 day", "24:00:00", "1 year 2 mons"),
    INET("inet", Type.OTHER, "10.0.0.1", "10.0.0.0/8", "::1"),
    MOMENTS("timestamptz[]", Type.OTHER, "{\"2025-06-19 22:00:00+00\"}", "{\"1800-01-01 00:00:00+00\",NULL}", "{}"),
    INTEGERS("integer[]", Type.OTHER, "{1,2}", "{}", "{NULL}");

    private static final String TYPES = """
            CREATE EXTENSION citext;
            CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
            CREATE TYPE mood AS ENUM ('zany', 'Émue', 'calm', '', 'it''s');
            CREATE DOMAIN temper AS mood;
            CREATE DOMAIN amount AS numeric""";

    final String sql;
    final Type type;
    final List<String> values;

    Kind(String sql, Type type, String... values) {
        this.sql = sql;
        this.type = type;
        this.values = List.of(values);
    }

    static void createTypes(TestDatabase database) {
        if (database.column("SELECT 1 FROM pg_type WHERE typname = 'temper'").isEmpty()) {
            database.execute(TYPES);
        }
    }

    /** The kind whose values suit a computed column of this type. */
    static Kind of(Type type) {
        return Stream.of(
                        TEXT,
                        INTEGER,
                        BIGINT,
                        NUMERIC,
                        DOUBLE,
                        BOOLEAN,
                        DATE,
                        TIME,
                        TIMESTAMP,
                        LOCAL_TIMESTAMP,
                        ENUM,
                        LIST,
                        JSON)
                .filter(kind -> kind.type == type)
                .findFirst()
                .orElseThrow();
    }

    /** A value of the list, or now and then one of many. */
    String any(Random random) {
        String listed = values.get(random.nextInt(values.size()));
        if (random.nextInt(3) > 0) {
            return listed;
        }
        return switch (this) {
            case TEXT, VARCHAR -> listed + (random.nextBoolean() ? " " : "") + random.nextInt(3000);
            case INTEGER, BIGINT -> Integer.toString(random.nextInt(4000) - 2000);
            case MONEY, NUMERIC, DOUBLE ->
                BigDecimal.valueOf(random.nextInt(200_000) - 100_000, random.nextInt(3))
                        .toString();
            case DATE -> LocalDate.of(2025, 1, 1).plusDays(random.nextInt(365)).toString();
            default -> listed;
        };
    }

    private static String[] words() {
        return new String[] {
            "",
            " ",
            "apple",
            "Apple",
            "Ähre",
            "Zebra",
            "Émile",
            "emile",
            "E\u0301mile",
            "item2",
            "item10",
            "item02",
            "García Labs",
            "garcia labs",
            "Straße",
            "aß",
            "åß",
            "ΟΔΟΣ",
            "οδος",
            "İstanbul",
            "ﬁne",
            "한글",
            "😀",
            "a_b",
            "axb",
            "100%",
            "a*b",
            "back\\slash",
            "it's",
            "\"quoted\"",
            "null",
            "None",
            "tab\there",
            "line\nbreak",
            "'; DROP TABLE t; --"
        };
    }
}
