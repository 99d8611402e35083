package io.livegrid.transfer.file;

/** A value as a file holds it. A null value is represented by a null cell. */
public record Cell(String text, Kind kind) {
    /** What the file format says about the value's type. */
    public enum Kind {
        /** Unknown: an unquoted CSV field can be of any type. */
        BARE,
        /** A spreadsheet's string, or a CSV field with unnecessary quotes. A whole column of them suggests text. */
        QUOTED,
        /** Certainly not a number or boolean. It may still be a date, as JSON has no date type. */
        STRING,
        /** Certainly text, since an export has marked it so. */
        TEXT,
        /** A number, as Java writes them. */
        NUMBER,
        BOOLEAN,
        /** An object or array, as JSON. */
        NESTED
    }

    public boolean isUntyped() {
        return kind == Kind.BARE || kind == Kind.QUOTED;
    }

    /** Without the blanks around it, no-break spaces included. */
    public String trimmed() {
        return trim(text);
    }

    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char next) {
        return next <= ' ' || (next >= 0xa0 && (Character.isSpaceChar(next) || next == '\ufeff'));
    }
}
