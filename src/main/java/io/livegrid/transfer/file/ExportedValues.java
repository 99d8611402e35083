package io.livegrid.transfer.file;

import io.livegrid.table.Column;
import io.livegrid.table.PgType;
import io.livegrid.table.Storage;
import io.livegrid.table.Type;
import java.util.regex.Pattern;

/** Values that the API normalises, but that an export must keep exactly, so that importing it loses nothing. */
public final class ExportedValues {
    private static final Pattern BOUNDS = Pattern.compile("(?:\\[-?[0-9]+:-?[0-9]+]){1,6}=\\{");

    private ExportedValues() {}

    /** Whether this is an array's literal that starts with its bounds, as in {@code [0:1]={a,b}}. */
    public static boolean hasBounds(String text) {
        return text.endsWith("}") && BOUNDS.matcher(text).lookingAt();
    }

    /** Whether PostgreSQL's text says more than the API's value: an array's shape, or the sign of a zero. */
    public static boolean staysText(Column column, String text) {
        return column.type() == Type.LIST ? hasBounds(text) : column.type() == Type.FLOAT && text.equals("-0");
    }

    /** A {@code bpchar} with no length is never padded, so its trailing spaces are data. It is exported as text. */
    public static Column keepingBlanks(Column column) {
        PgType type = column.storage().type();
        if (!column.storage().isPadded()
                || (type.parts().isEmpty() ? type : type.parts().getFirst()).modifier() >= 0) {
            return column;
        }
        return new Column(
                column.name(),
                column.index(),
                column.type(),
                column.nullable(),
                column.writable(),
                column.options(),
                new Storage("text", false, 0, 0, false));
    }
}
