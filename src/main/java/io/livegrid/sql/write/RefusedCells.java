package io.livegrid.sql.write;

import io.livegrid.problem.Pointer;
import io.livegrid.query.Write;
import io.livegrid.table.Column;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the cell of a write that PostgreSQL refused, which its error does not name. */
final class RefusedCells {
    private static final Pattern KEY = Pattern.compile("\\) ?= ?\\((.*?)\\)(?: [^()]|\\.?$)", Pattern.DOTALL);
    private static final Pattern ROW = Pattern.compile("\\((.*)\\)", Pattern.DOTALL);

    /**
     * The values that a write sets in one row, or in all rows of a bulk change.
     *
     * @param inserted for a new row, its JSON pointer in the request
     */
    private record Given(
            List<Write.Value> cells,
            List<@Nullable Object> key,
            @Nullable Pointer inserted) {
        Optional<Pointer> pointerAt(List<String> columns) {
            return columns.stream()
                    .flatMap(name ->
                            cells.stream().filter(cell -> cell.column().name().equals(name)))
                    .map(Write.Value::pointer)
                    // Values that come from the caller's scope have no place in the request.
                    .filter(pointer -> !pointer.equals(Pointer.ROOT))
                    .findFirst()
                    .or(() -> Optional.ofNullable(inserted).map(row -> row.child(columns.getFirst())));
        }
    }

    private final Table table;
    private final List<Given> rows;

    RefusedCells(Table table, Write write) {
        this.table = table;
        if (write instanceof Write.Insert insert) {
            rows = insert.rows().stream()
                    .map(row -> new Given(row.cells(), List.of(), row.pointer()))
                    .toList();
        } else if (write instanceof Write.Patch patch) {
            rows = patch.edits().stream()
                    .map(edit -> new Given(edit.set(), edit.row().key(), null))
                    .toList();
        } else {
            rows = List.of(new Given(write.cells().toList(), List.of(), null));
        }
    }

    /** Whether the write gives a value to one of these columns. */
    boolean sets(List<String> columns) {
        return !columns.isEmpty()
                && rows.stream().anyMatch(row -> row.pointerAt(columns).isPresent());
    }

    /** The first row that leaves the column empty. */
    @Nullable
    Pointer ofNull(String column) {
        return rows.stream()
                .filter(row -> row.cells().stream()
                        .noneMatch(cell -> cell.column().name().equals(column) && cell.value() != null))
                .sorted(Comparator.comparing(row -> row.cells().stream()
                        .noneMatch(cell -> cell.column().name().equals(column))))
                .flatMap(row -> row.pointerAt(List.of(column)).stream())
                .findFirst()
                .orElse(null);
    }

    /**
     * Points into the row that best matches the key or row quoted in the error's detail. If two rows of the write
     * conflict with each other, it picks the later one.
     */
    @Nullable
    Pointer of(List<String> columns, @Nullable String detail, boolean clash) {
        List<Given> suspects = !sets(columns)
                ? List.of()
                : rows.stream()
                        .filter(row -> row.pointerAt(columns).isPresent())
                        .toList();
        Map<String, String> quoted = quoted(columns, Objects.toString(detail, ""));
        Given best = suspects.size() == 1 ? suspects.getFirst() : null;
        long most = 0;
        for (Given row : suspects) {
            long agreed = agreements(row, quoted);
            if (agreed > most || (clash && agreed > 0 && agreed == most)) {
                best = row;
                most = agreed;
            }
        }
        return best == null ? null : best.pointerAt(columns).orElse(null);
    }

    /** The values quoted in an error's detail, by column. Empty if a comma within a value makes them ambiguous. */
    private Map<String, String> quoted(List<String> columns, String detail) {
        Matcher key = KEY.matcher(detail);
        Matcher row = ROW.matcher(detail);
        boolean isKey = key.find();
        if (!isKey && !row.find()) {
            return Map.of();
        }
        List<String> names = isKey ? columns : table.columnNames();
        String[] texts = (isKey ? key : row).group(1).split(", ", names.size() == 1 ? 1 : -1);
        Map<String, String> quoted = new HashMap<>();
        for (int i = 0; texts.length == names.size() && i < texts.length; i++) {
            quoted.put(names.get(i), texts[i]);
        }
        return Map.copyOf(quoted);
    }

    private long agreements(Given row, Map<String, String> quoted) {
        return row.cells().stream()
                        .filter(cell -> agrees(cell.column(), cell.value(), quoted))
                        .count()
                + IntStream.range(0, row.key().size())
                        .filter(i -> agrees(table.key().get(i), row.key().get(i), quoted))
                        .count();
    }

    private static boolean agrees(Column column, @Nullable Object value, Map<String, String> quoted) {
        String text = quoted.get(column.name());
        try {
            return text != null
                    && (value == null
                            ? text.equals("null")
                            : Objects.equals(
                                    Values.identity(column, value),
                                    Values.identity(column, Values.parse(column, text))));
        } catch (InvalidValueException cutShort) {
            return false;
        }
    }
}
