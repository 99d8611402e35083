package io.livegrid.replication;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** Reads one line of COPY's text format, as PostgreSQL writes it. */
final class CopyText {
    private CopyText() {}

    /** Splits a line that ends in a line feed. Escapes are undone in place, which spoils {@code line}. */
    static @Nullable String[] cells(byte[] line, int count) {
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
