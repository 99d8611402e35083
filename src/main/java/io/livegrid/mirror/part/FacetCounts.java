package io.livegrid.mirror.part;

import io.livegrid.mirror.collect.SelectionVector;
import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.mirror.column.ColumnVector;
import io.livegrid.query.Facet;
import io.livegrid.query.SortKey;
import io.livegrid.query.TextPattern;
import io.livegrid.table.Column;
import io.livegrid.table.TextList;
import io.livegrid.table.TextOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How many matching rows hold each value of a column whose codes are small: text, list, enum or boolean. */
public final class FacetCounts extends ScannedPart {
    private static final int ELEMENT_BYTES = 120;

    private final Matches matches;
    private final ColumnVector vector;
    private int[] counts = new int[0];
    private int nulls;
    /** For a list column, the rows that hold each element. It is made when first read. */
    private @Nullable Map<@Nullable Object, Integer> elements;

    public FacetCounts(ColumnStore rows, Matches matches, Column column) {
        super(rows, Stream.of(column), List.of(matches));
        this.matches = matches;
        this.vector = rows.vector(column);
    }

    /** The most frequent values whose text passes a test. Equally frequent ones go by {@code order}. */
    public List<Facet.Counted> leading(SortKeyComparator order, @Nullable TextPattern contains) {
        // The code after the last stands for null.
        int nullCode = counts.length;
        IntUnaryOperator countOf = code -> code == nullCode ? nulls : counts[code];
        Comparator<Integer> filteredOrder = (left, right) -> {
            int byCount = countOf.applyAsInt(right) - countOf.applyAsInt(left);
            return byCount != 0 ? byCount : order.compare(left == nullCode, left, right == nullCode, right);
        };
        Stream<Integer> codes = IntStream.rangeClosed(0, nullCode)
                .filter(code -> countOf.applyAsInt(code) > 0)
                .filter(code -> contains == null
                        || (code != nullCode
                                && contains.test(vector.decode(code).toString())))
                .boxed();
        return first(codes, filteredOrder).stream()
                .map(code -> new Facet.Counted(code == nullCode ? null : vector.decode(code), countOf.applyAsInt(code)))
                .toList();
    }

    /** The same for the elements of a list column. A null list counts as a null element. */
    public synchronized List<Facet.Counted> leadingElements(Column element, @Nullable TextPattern contains) {
        if (elements == null) {
            elements = new HashMap<>();
            countElement(null, nulls);
            for (int code = 0; code < counts.length; code++) {
                countElements(code, counts[code]);
            }
        }
        SortKey order = SortKey.ascending(element, TextOrder.NATURAL);
        Stream<Facet.Counted> counted = elements.entrySet().stream()
                .filter(entry -> contains == null || (entry.getKey() != null && contains.test((String) entry.getKey())))
                .map(entry -> new Facet.Counted(entry.getKey(), entry.getValue()));
        return first(
                counted,
                (left, right) -> left.count() != right.count()
                        ? Long.compare(right.count(), left.count())
                        : order.compare(left.value(), right.value()));
    }

    @Override
    boolean takesBatches() {
        return true;
    }

    @Override
    Scan scanner() {
        SelectionVector block = new SelectionVector(matches.slots);
        long[] codes = new long[SelectionVector.SLOTS];
        return firstWord -> {
            block.moveTo(firstWord);
            vector.codes.gather(block, codes);
            block.forEachAlsoIn(vector.nulls, place -> codes[place] = -1);
            for (int i = 0; i < block.count(); i++) {
                if (codes[i] < 0) {
                    nulls++;
                } else {
                    count((int) codes[i], 1);
                }
            }
        };
    }

    @Override
    void change(int slot, int sign) {
        if (!matches.slots.get(slot)) {
            return;
        }
        if (vector.isNull(slot)) {
            nulls += sign;
            countElement(null, sign);
        } else {
            count((int) vector.code(slot), sign);
            countElements((int) vector.code(slot), sign);
        }
    }

    @Override
    void forget() {
        counts = new int[0];
        nulls = 0;
        elements = null;
    }

    @Override
    public long bytes() {
        Map<?, ?> made = elements;
        return 4L * counts.length + (made == null ? 0 : (long) ELEMENT_BYTES * made.size());
    }

    private void count(int code, int sign) {
        if (code >= counts.length) {
            counts = Arrays.copyOf(counts, code + 1 + code / 2);
        }
        counts[code] += sign;
    }

    private void countElements(int code, int rows) {
        if (elements != null && rows != 0) {
            ((TextList) vector.decode(code))
                    .elements().stream().distinct().forEach(element -> countElement(element, rows));
        }
    }

    private void countElement(@Nullable String element, int rows) {
        if (elements != null && elements.merge(element, rows, Integer::sum) == 0) {
            elements.remove(element);
        }
    }

    private static <T> List<T> first(Stream<T> items, Comparator<T> order) {
        PriorityQueue<T> worstFirst = new PriorityQueue<>(order.reversed());
        items.forEach(item -> {
            if (worstFirst.size() <= Facet.MOST_VALUES) {
                worstFirst.add(item);
            } else if (order.compare(item, worstFirst.element()) < 0) {
                worstFirst.remove();
                worstFirst.add(item);
            }
        });
        return worstFirst.stream().sorted(order).toList();
    }
}
