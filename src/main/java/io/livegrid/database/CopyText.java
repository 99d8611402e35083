package io.livegrid.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Lines of COPY's text format. */
public final class CopyText {
    private CopyText() {}

    /** Splits a line that ends in a line feed. Escapes are undone in place, which spoils {@code line}. */
    public static @Nullable String[] cells(byte[] line, int count) {
        @Nullable String[] cells = new String[count];
        int at = 0;
        for (int i = 0; i < count; i++, at++) {
            if (line[at] == '\\' && line[at + 1] == 'N') {
                at += 2;
                continue;
            }
            int start = at;
            int end = at;
            for (byte next = line[at]; next != '\t' && next != '\n'; next = line[++at]) {
                line[end++] = next == '\\' ? unescaped(line[++at]) : next;
            }
            cells[i] = new String(line, start, end - start, UTF_8);
        }
        return cells;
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
