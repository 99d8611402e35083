package io.livegrid.query.compute;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.oracle.Seeds;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Scope;
import io.livegrid.query.expression.ValueType;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import java.lang.management.ManagementFactory;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No text makes the parser or the binder fail other than with a problem, or take much memory, stack or time. */
class ExpressionLimitsTest {
    private static final long MOST_ALLOCATED = 200 << 20;
    private static final long STACK_BYTES = 512 << 10;

    private static final Table TABLE = table("t", "id", "name");

    private static final List<String> TOKENS =
            List.of(("id name \"name\" up up. t t. title sum count unique FILTER WHERE ( ( ) ) , . + - * / %"
                            + " || = <> < >= -> ->> :: text numeric float8 date boolean AND OR NOT IS NULL IN BETWEEN CASE WHEN THEN ELSE END"
                            + " coalesce round left replace date_trunc extract FROM year current_date true null 0 1.5 1e999 1e-9999"
                            + " 99999999999999999999 'a' 'month' '' ' \" \\ -- /* ; \0 \ud800 😀 é")
                    .split(" "));

    @Test
    void randomTextBindsOrIsRefusedAtAPositionInIt() {
        Random random = new Random(Seeds.seed("ExpressionLimitsTest"));
        int bound = 0;
        for (int i = 0; i < Seeds.size("expressions", 30_000); i++) {
            String text = Stream.generate(() -> TOKENS.get(random.nextInt(TOKENS.size())))
                    .limit(1 + random.nextInt(random.nextBoolean() ? 4 : 12))
                    .collect(joining(random.nextInt(4) == 0 ? "" : " "));
            Problem problem = refusal(Map.of("x", text));
            if (problem == null) {
                bound++;
            } else {
                assertThat(problem.code()).as(text).isIn(ErrorCode.INVALID_EXPRESSION, ErrorCode.UNKNOWN_COLUMN);
                assertThat(((Problem.InExpression) problem.clue()).position())
                        .as(text)
                        .isBetween(0, text.length());
            }
        }
        assertThat(bound).isGreaterThan(500);
    }

    static Stream<Map<String, String>> tooLarge() {
        Stream<String> single = Stream.of(
                "(".repeat(1_900) + "1" + ")".repeat(1_900),
                "NOT ".repeat(900) + "true",
                "- ".repeat(1_900) + "id",
                "id" + "+id".repeat(1_300),
                "id" + "::text".repeat(600),
                "abs(".repeat(700) + "id" + ")".repeat(700),
                "CASE ".repeat(40) + "id" + " WHEN 1 THEN 1 WHEN 2 THEN 2 WHEN 3 THEN 3 END".repeat(40),
                "(".repeat(45) + "id" + " BETWEEN 1 AND 2)::text::numeric".repeat(45),
                "1e999999999",
                "up.".repeat(1_000) + "id",
                "'" + "a".repeat(1 << 20) + "'");
        return Stream.concat(
                single.map(text -> Map.of("x", text)),
                Stream.of(
                        chain("c%1$d + c%1$d"),
                        chain("c%1$d || c%1$d || c%1$d"),
                        chain("abs(".repeat(90) + "c%d" + ")".repeat(90))));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("tooLarge")
    void anExpressionPastALimitIsRefusedWithinCaps(Map<String, String> computed) throws Exception {
        assertThat(withinCaps(computed)).extracting(Problem::code).isEqualTo(ErrorCode.INVALID_EXPRESSION);
    }

    @Test
    void constantsThatWouldGrowWithoutEndFoldToNull() throws Exception {
        for (String step : List.of("c%1$d * c%1$d", "replace(c%1$d::text, '9', c%1$d::text)")) {
            Map<String, String> computed = chain(step);
            computed.put("c0", "99.9");
            assertThat(withinCaps(computed)).isNull();
        }
    }

    /** Fifty columns, each made from the one before, and named last first. */
    private static Map<String, String> chain(String step) {
        Map<String, String> computed = new LinkedHashMap<>();
        for (int i = ComputedColumns.MOST - 1; i >= 0; i--) {
            computed.put("c" + i, i == 0 ? "id" : step.formatted(i - 1));
        }
        return computed;
    }

    private static Problem withinCaps(Map<String, String> computed) throws Exception {
        FutureTask<Problem> task = new FutureTask<>(() -> {
            Problem problem = refusal(computed);
            assertThat(((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
                            .getCurrentThreadAllocatedBytes())
                    .isLessThan(MOST_ALLOCATED);
            return problem;
        });
        Thread thread = new Thread(null, task, "capped", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        return task.get(30, TimeUnit.SECONDS);
    }

    private static Problem refusal(Map<String, String> computed) {
        Link up = new Link("up", false, "t", List.of("id"), List.of("id"), null);
        Schema schema = new Schema(
                Map.of("t", new Schema.Entry(TABLE, List.of(List.of("id")), List.of(), false)),
                Map.of("t", new Definitions(Map.of(), List.of(up), null, Map.of())));
        Namespace names = new Namespace(Scope.whole(TABLE), schema, table -> Optional.of(Scope.whole(table)));
        try {
            new ComputedColumns(names, new Days(ZoneOffset.UTC, LocalDate.EPOCH)).scopeWith(computed);
            return null;
        } catch (Problem problem) {
            return problem;
        }
    }

    /** The first column is an integer key, and the others are text. */
    static Table table(String name, String... columnNames) {
        List<Column> columns = new ArrayList<>();
        for (String column : columnNames) {
            columns.add(
                    ValueType.of(columns.isEmpty() ? Type.INTEGER : Type.TEXT).column(column, columns.size(), null));
        }
        return new Table("public", name, columns, columns.subList(0, 1));
    }
}
