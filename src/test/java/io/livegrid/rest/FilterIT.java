package io.livegrid.rest;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;
import java.util.Arrays;

/** Hand-worked cases that pin what each operator means, so that the engines cannot be wrong together. */
class FilterIT {
    @InBothEngines
    void negationsKeepNulls(Served served) {
        String table = served.table("v text", "VALUES (1, 'a'), (2, 'b'), (3, NULL), (4, '')");
        check(served, table, "ne", "'a'", 2, 3, 4);
        check(served, table, "notIn", "['a', 'b']", 3, 4);
        check(served, table, "notContains", "'a'", 2, 3, 4);
        check(served, table, "contains", "''", 1, 2, 4);
        check(served, table, "eq", "null", 3);
        check(served, table, "in", "[null, 'b']", 2, 3);
        check(served, table, "in", "[]");
        check(served, table, "isEmpty", "null", 3, 4);
        check(served, table, "isNotEmpty", "null", 1, 2);
        assertThat(
                        served.ids(
                                table,
                                "{filter: {not: {or: [{column: 'v', op: 'startsWith', value: 'a'}, {column: 'id', op: 'gt', value: 3}]}}}"))
                .containsExactly("2", "3");
    }

    @InBothEngines
    void textOperatorsFoldAndEqualityDoesNot(Served served) {
        String table = served.table(
                "v text",
                "VALUES (1, 'García Labs'), (2, 'ΟΔΟΣ'), (3, 'a_b'), (4, 'axb'), (5, '5% *off*'), (6, 'it''s \\')");
        check(served, table, "startsWith", "'garci'", 1);
        check(served, table, "endsWith", "'δος'", 2);
        check(served, table, "eq", "'garcia labs'");
        check(served, table, "contains", "'_'", 3);
        check(served, table, "contains", "'%'", 5);
        check(served, table, "contains", "\"'s \\\\\"", 6);
        check(served, table, "like", "'A*B'", 3, 4);
        check(served, table, "like", "'*\\\\*'", 5);
        check(served, table, "contains", "'labs', caseSensitive: true");
        check(served, table, "contains", "'Labs', caseSensitive: true", 1);
    }

    @InBothEngines
    void fuzzyAllowsAnEditForEveryFourLetters(Served served) {
        String table = served.table("v text", "VALUES (1, 'Émile Trading-2'), (2, 'cat'), (3, 'international')");
        check(served, table, "fuzzy", "'tradng'", 1);
        check(served, table, "fuzzy", "'tardng'");
        check(served, table, "fuzzy", "'cut'");
        check(served, table, "fuzzy", "'cart'", 2);
        check(served, table, "fuzzy", "'intrenatonal'", 3);
    }

    @InBothEngines
    void aDayIsTheWholeDayInTheCallersZone(Served served) {
        String table = served.table(
                "v timestamptz",
                "VALUES (1, '2025-06-19T21:59:59.999999Z'), (2, '2025-06-19T22:00Z'), (3, '2025-06-20T22:00Z'), (4, now()), (5, NULL)");
        String berlin = "{timeZone: 'Europe/Berlin', filter: {column: 'v', op: '%s', value: '2025-06-20'}}";
        assertThat(served.ids(table, berlin.formatted("eq"))).containsExactly("2");
        assertThat(served.ids(table, berlin.formatted("lte"))).containsExactly("1", "2");
        assertThat(served.ids(table, berlin.formatted("gt"))).containsExactly("3", "4");
        check(served, table, "eq", "'2025-06-20'", 3);
        check(served, table, "between", "['today-7d', null]", 4);
    }

    @InBothEngines
    void aTimeOfDayFollowsTheCallersClockAndMayPassMidnight(Served served) {
        String table = served.table(
                "v timestamptz",
                "VALUES (1, '2025-01-10T08:00Z'::timestamptz), (2, '2025-07-10T07:00Z'), (3, '2025-01-10T07:00Z'),"
                        + " (4, '1969-07-20T23:30Z'), (5, 'infinity'), (6, NULL), (7, '2025-03-30T01:00Z')");
        String berlin = "{timeZone: 'Europe/Berlin', filter: {column: 'v', op: 'timeBetween', value: %s}}";
        assertThat(served.ids(table, berlin.formatted("['09:00', '17:00']"))).containsExactly("1", "2");
        assertThat(served.ids(table, berlin.formatted("['22:00', '02:59']"))).containsExactly("4");
        assertThat(served.ids(table, berlin.formatted("['03:00', '03:00']"))).containsExactly("7");
        check(served, table, "timeBetween", "['08:00', null]", 1, 4);

        String local =
                served.table("v timestamp", "VALUES (1, '2025-01-10 09:00'::timestamp), (2, '2025-01-10 08:30')");
        assertThat(served.ids(local, berlin.formatted("['09:00', '17:00']"))).containsExactly("1");
    }

    @InBothEngines
    void enumsCompareInDeclaredOrder(Served served) {
        String type = Served.newName();
        Served.database().execute("CREATE TYPE " + type + " AS ENUM ('published', 'draft')");
        String table = served.table("v " + type, "VALUES (1, 'draft'), (2, 'published'), (3, NULL)");
        check(served, table, "gt", "'draft'");
        check(served, table, "lt", "'draft'", 2);
        check(served, table, "contains", "'LISH'", 2);
        assertThat(served.ids(table, "{sort: [{id: 'v'}]}")).containsExactly("2", "1", "3");
    }

    @InBothEngines
    void numbersAreComparedExactly(Served served) {
        String table = served.table(
                "v bigint", "VALUES (1, 9007199254740992), (2, 9007199254740993), (3, -9223372036854775808), (4, 2)");
        check(served, table, "eq", "9007199254740993", 2);
        check(served, table, "gt", "'9007199254740992'", 2);
        check(served, table, "lte", "'-9223372036854775808'", 3);
        check(served, table, "between", "[1.5, 2.5]", 4);
        check(served, table, "lt", "1e30", 1, 2, 3, 4);
    }

    @InBothEngines
    void listsAreTestedByTheirElements(Served served) {
        String table = served.table(
                "v text[]", "VALUES (1, '{a,b}'::text[]), (2, '{b}'), (3, '{}'), (4, NULL), (5, '{NULL}')");
        check(served, table, "hasAny", "['a', 'b']", 1, 2);
        check(served, table, "hasAll", "['a', 'b']", 1);
        check(served, table, "hasNone", "['b']", 3, 4, 5);
        check(served, table, "isEmpty", "null", 3, 4);
        check(served, table, "eq", "['b']", 2);
    }

    private static void check(Served served, String table, String operator, String value, int... ids) {
        assertThat(served.ids(table, "{filter: {column: 'v', op: '" + operator + "', value: " + value + "}}"))
                .as(operator + " " + value)
                .isEqualTo(Arrays.stream(ids).mapToObj(Integer::toString).toList());
    }
}
