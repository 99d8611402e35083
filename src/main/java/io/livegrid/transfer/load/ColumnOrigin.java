package io.livegrid.transfer.load;

import io.livegrid.table.Column;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How an import came by a column's type, which is kept as the column's comment.
 *
 * @param type its label. If the column now has another, someone has altered it
 * @param unit the currency or % that the file's values had, or empty
 * @param header what the file called the column, if it was given another name, or empty
 */
record ColumnOrigin(boolean detected, String type, String unit, String header) {
    private static final Pattern COMMENT =
            Pattern.compile("(Detected|Chosen) at import: (\\w+)(?:, in (.+))?(?:\nIn the file: (?s:(.+)))?");

    static Optional<ColumnOrigin> parse(@Nullable String comment) {
        Matcher parts = COMMENT.matcher(comment == null ? "" : comment);
        return parts.matches()
                ? Optional.of(new ColumnOrigin(
                        parts.group(1).equals("Detected"),
                        parts.group(2),
                        Objects.toString(parts.group(3), ""),
                        Objects.toString(parts.group(4), "")))
                : Optional.empty();
    }

    String comment() {
        return (detected ? "Detected" : "Chosen") + " at import: " + type + (unit.isEmpty() ? "" : ", in " + unit)
                + (header.isEmpty() ? "" : "\nIn the file: " + header);
    }

    /** Whether the column's type is still only a guess. */
    boolean isGuessFor(Column column) {
        return detected && type.equals(column.type().label());
    }
}
