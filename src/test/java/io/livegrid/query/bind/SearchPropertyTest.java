package io.livegrid.query.bind;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livegrid.limits.Limits;
import io.livegrid.oracle.Seeds;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Filter;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.Search;
import io.livegrid.table.Column;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Any text gives a filter or a clear error, and a filter that is printed as a search parses to itself. */
class SearchPropertyTest {
    private static final Table TABLE = new Table(
            "public",
            "orders",
            List.of(
                    column("name", 0, Type.TEXT),
                    column("Ship \"Date\"", 1, Type.DATE),
                    column("price", 2, Type.DECIMAL),
                    column("tags", 3, Type.LIST),
                    column("paid", 4, Type.BOOLEAN),
                    column("count", 5, Type.FLOAT)),
            List.of());
    private static final List<String> PIECES = List.of(
            " ",
            " ",
            "(",
            ")",
            "\"",
            "\\",
            "-",
            "@",
            ":",
            "*",
            "..",
            ">",
            "<=",
            "AND",
            "OR",
            "NOT",
            "name",
            "name:",
            "price:",
            "tags:",
            "paid:",
            "count:",
            "prcie",
            "null",
            "1",
            "1e9999999",
            "9".repeat(400),
            "today",
            "2026-02-30",
            "é",
            "😀",
            "\u0301",
            "\u0000",
            "\ud800",
            "\n");

    private final Random random = new Random(Seeds.seed("SearchPropertyTest"));

    @Test
    void anyTextGivesAFilterOrAnErrorWithItsPosition() {
        int refused = 0;
        for (int i = 0; i < 20_000; i++) {
            String text = text(random.nextInt(10));
            try {
                assertThat(parse(text)).isNotNull();
            } catch (Problem problem) {
                refused++;
                assertThat(problem.code()).as(text).isEqualTo(ErrorCode.INVALID_SEARCH);
                assertThat(((Problem.Position) problem.clue()).at()).as(text).isBetween(0, text.length());
            }
        }
        assertThat(refused).isBetween(2_000, 18_000);
    }

    @Test
    void deepNestingIsRefusedBeforeTheStackEnds() {
        for (String piece : List.of("(", "-", "NOT ", "name:(")) {
            assertThatThrownBy(() ->
                            parse((piece.startsWith("name") ? piece + "(".repeat(1990) : piece.repeat(2000)) + "a"))
                    .isInstanceOfSatisfying(
                            Problem.class, problem -> assertThat(problem.code()).isEqualTo(ErrorCode.LIMIT_EXCEEDED));
        }
    }

    @Test
    void aPrintedFilterParsesToItself() {
        for (int i = 0; i < 5_000; i++) {
            Condition condition = condition(0);
            QueryRequest.Builder request = new QueryRequest.Builder();
            request.filter = condition;
            String printed = print(condition, 0);
            assertThat(parse(printed)).as(printed).isEqualTo(bind(request));
        }
    }

    private Condition condition(int depth) {
        return switch (random.nextInt(depth < 4 ? 9 : 6)) {
            case 0 -> new Condition.Test("name", Operator.LIKE, text(3).replaceAll("[\\x00*\\\\\\p{Cs}]", ""), false);
            case 1 ->
                new Condition.Test(
                        "price",
                        List.of(Operator.EQ, Operator.LT, Operator.LTE, Operator.GT, Operator.GTE)
                                .get(random.nextInt(5)),
                        number(),
                        false);
            case 2 -> new Condition.Test("count", Operator.BETWEEN, List.of(number(), number()), false);
            case 3 -> new Condition.Test("tags", Operator.IS_EMPTY, null, false);
            case 4 -> new Condition.Test("Ship \"Date\"", Operator.GTE, "today-" + random.nextInt(40) + "d", false);
            case 5 -> new Condition.Test("paid", Operator.EQ, random.nextBoolean(), false);
            case 6 -> new Condition.Not(condition(depth + 1));
            case 7 -> new Condition.And(List.of(condition(depth + 1), condition(depth + 1)));
            default -> new Condition.Or(List.of(condition(depth + 1), condition(depth + 1)));
        };
    }

    /** Parentheses are left out wherever precedence allows: {@code within} is 0 in OR, 1 in AND and 2 under NOT. */
    private String print(Condition condition, int within) {
        if (condition instanceof Condition.Not not) {
            return (random.nextBoolean() ? "-" : "NOT ") + print(not.part(), 2);
        }
        if (condition instanceof Condition.And and) {
            String text = and.parts().stream()
                    .map(part -> print(part, 1))
                    .collect(joining(random.nextBoolean() ? " " : " AND "));
            return within > 1 ? "(" + text + ")" : text;
        }
        if (condition instanceof Condition.Or or) {
            String text = or.parts().stream().map(part -> print(part, 0)).collect(joining(" OR "));
            return within > 0 ? "(" + text + ")" : text;
        }
        Condition.Test test = (Condition.Test) condition;
        return quote(test.column()) + ":"
                + switch (test.operator()) {
                    case LIKE -> quote((String) test.value());
                    case IS_EMPTY -> "null";
                    case BETWEEN ->
                        ((List<?>) test.value()).stream().map(String::valueOf).collect(joining(".."));
                    default ->
                        Map.of(
                                                Operator.EQ,
                                                "",
                                                Operator.LT,
                                                "<",
                                                Operator.LTE,
                                                "<=",
                                                Operator.GT,
                                                ">",
                                                Operator.GTE,
                                                ">=")
                                        .get(test.operator())
                                + test.value();
                };
    }

    private static String quote(String text) {
        return '"' + text.replace("\"", "\\\"") + '"';
    }

    private BigDecimal number() {
        return BigDecimal.valueOf(random.nextInt(2000) - 1000, random.nextInt(3));
    }

    private String text(int pieces) {
        return random.ints(pieces, 0, PIECES.size()).mapToObj(PIECES::get).collect(joining());
    }

    private static Filter parse(String text) {
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.search = new Search(text, Limits.DEFAULTS.filterDepth());
        return bind(request);
    }

    private static Filter bind(QueryRequest.Builder request) {
        return new QueryBinder(TABLE, new Days(ZoneOffset.UTC, LocalDate.of(2026, 1, 4)))
                .bind(request.build())
                .filter();
    }

    private static Column column(String name, int index, Type type) {
        return new Column(name, index, type, true, true, List.of(), new Storage("text", false, 0, 0, false));
    }
}
