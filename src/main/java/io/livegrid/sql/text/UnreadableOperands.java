package io.livegrid.sql.text;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.stream.Collectors.joining;

import io.livegrid.query.Filter;
import io.livegrid.query.Operator;
import io.livegrid.sql.connect.Session;
import io.livegrid.table.Column;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operands of {@link Filter.ByValue} tests that are invalid input for their columns' types. In an equality test
 * such an operand matches nothing. In a range test it is an error.
 */
public record UnreadableOperands(Map<Column, List<@Nullable String>> unreadable) {
    public static final UnreadableOperands NONE = new UnreadableOperands(Map.of());

    public static CompletableFuture<UnreadableOperands> check(Session session, Stream<Filter> filters) {
        Map<Column, List<Filter.ByValue>> tests = filters.flatMap(Filter::leaves)
                .flatMap(leaf -> leaf instanceof Filter.ByValue test ? Stream.of(test) : Stream.of())
                .collect(Collectors.groupingBy(Filter.ByValue::column));
        Map<Column, List<@Nullable String>> unreadable = new HashMap<>();
        CompletableFuture<?> checks = completedFuture(null);
        for (Map.Entry<Column, List<Filter.ByValue>> entry : tests.entrySet()) {
            List<String> texts = entry.getValue().stream()
                    .flatMap(test -> test.values().stream())
                    .flatMap(value -> value instanceof String text ? Stream.of(text) : Stream.of())
                    .distinct()
                    .toList();
            checks = checks.thenCompose(done -> Casts.refused(
                            session, entry.getKey().storage().type().sql(), texts))
                    .thenAccept(refused -> {
                        entry.getValue().forEach(test -> requireOrdered(test, refused));
                        unreadable.put(entry.getKey(), refused);
                    });
        }
        return checks.thenApply(done -> new UnreadableOperands(unreadable));
    }

    /** The test as an SQL condition. Money is compared with a number as numeric, so that neither is rounded. */
    String sql(Filter.ByValue test) {
        Column column = test.column();
        Set<@Nullable String> skipped = new HashSet<>(unreadable.getOrDefault(column, List.of()));
        String operator = switch (test.operator()) {
            case LT -> " < ";
            case LTE -> " <= ";
            case GT -> " > ";
            case GTE -> " >= ";
            default -> " = ";
        };
        String stored = Term.of(column).value();
        return test.values().stream()
                .filter(value -> !(value instanceof String text && skipped.contains(text)))
                .map(value -> value instanceof String text
                        ? " OR " + stored + operator + TextForm.read(column, text)
                        : " OR " + stored + "::numeric" + operator + Sql.literal(value.toString()) + "::numeric")
                .collect(joining("", "(false", ")"));
    }

    private static void requireOrdered(Filter.ByValue test, List<@Nullable String> refused) {
        if (test.operator() != Operator.IN
                && test.values().getFirst() instanceof String text
                && refused.contains(text)) {
            throw test.refusal(text);
        }
    }
}
