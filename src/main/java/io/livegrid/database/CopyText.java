package io.livegrid.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Lines of COPY's text format. */
public final class CopyText {
    private CopyText() {}

    /** The cells of a line, as for {@link #split}. */
    public static @Nullable String[] cells(byte[] line, int count) {
        int[] bounds = new int[2 * count];
        split(line, bounds);
        @Nullable String[] cells = new String[count];
        for (int i = 0; i < count; i++) {
            int start = bounds[2 * i];
            cells[i] = start < 0 ? null : new String(line, start, bounds[2 * i + 1] - start, UTF_8);
        }
        return cells;
    }

    /**
     * Finds the start and the end of each cell in a line that ends in a line feed. A null starts at -1. Escapes are
     * undone in place, which spoils {@code line}.
     */
    public static void split(byte[] line, int[] bounds) {
        int at = 0;
        for (int i = 0; i < bounds.length; i += 2, at++) {
            int start = at;
            byte next = line[at];
            while (next != '\t' && next != '\n' && next != '\\') {
                next = line[++at];
            }
            if (next == '\\' && at == start && line[at + 1] == 'N') {
                bounds[i] = -1;
                at += 2;
                continue;
            }
            int end = at;
            for (; next != '\t' && next != '\n'; next = line[++at]) {
                line[end++] = next == '\\' ? unescaped(line[++at]) : next;
            }
            bounds[i] = start;
            bounds[i + 1] = end;
        }
    }

    public static void append(@Nullable String[] cells, StringBuilder line) {
        for (int i = 0; i < cells.length; i++) {
            String cell = cells[i];
            line.append(
                    cell == null
                            ? "\\N"
                            : cell.replace("\\", "\\\\")
                                    .replace("\t", "\\t")
                                    .replace("\n", "\\n")
                                    .replace("\r", "\\r"));
            line.append(i == cells.length - 1 ? '\n' : '\t');
        }
    }

    private static byte unescaped(byte letter) {
        return switch (letter) {
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'v' -> 0x0b;
            default -> letter;
        };
    }
}
