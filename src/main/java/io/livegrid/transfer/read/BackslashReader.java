package io.livegrid.transfer.read;

import io.livegrid.transfer.file.FileLimits;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/**
 * Rewrites backslash escapes, as MySQL and PHP write them, as standard CSV. A backslash before anything but a quote, the
 * delimiter, a line end or another backslash is kept, as in \N.
 */
final class BackslashReader extends Reader {
    private final PushbackReader in;
    private final char delimiter;
    private final char quote;
    /** The current field and what ends it, rewritten. */
    private final StringBuilder field = new StringBuilder();

    private int taken;

    BackslashReader(Reader in, char delimiter, char quote) {
        this.in = new PushbackReader(in);
        this.delimiter = delimiter;
        this.quote = quote;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && (taken < field.length() || nextField())) {
            buffer[offset + count++] = field.charAt(taken++);
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean nextField() throws IOException {
        field.setLength(0);
        taken = 0;
        boolean quoted = false;
        boolean inside = false;
        boolean needsQuotes = false;
        int next = in.read();
        for (; next >= 0 && (inside || !endsField(next)); next = in.read()) {
            if (field.length() > 2 * FileLimits.ROW_CHARACTERS) {
                throw FileLimits.tooLong("The file");
            }
            int escaped = next == '\\' ? escaped() : -1;
            if (escaped >= 0) {
                needsQuotes |= !quoted && escaped != '\\';
                field.append((char) escaped).append(quoted && escaped == quote ? String.valueOf(quote) : "");
            } else {
                if (next == quote && (quoted || field.chars().allMatch(blank -> blank == ' '))) {
                    quoted = true;
                    inside = !inside;
                }
                field.append((char) next);
            }
        }
        if (needsQuotes) {
            String mark = String.valueOf(quote);
            field.replace(0, field.length(), mark + field.toString().replace(mark, mark + mark) + mark);
        }
        if (next >= 0) {
            field.append((char) next);
        }
        return !field.isEmpty();
    }

    /** The character after a backslash, or -1 if the backslash stands for itself. */
    private int escaped() throws IOException {
        int next = in.read();
        if (next < 0 || next == '\\' || next == quote || endsField(next)) {
            return next;
        }
        in.unread(next);
        return -1;
    }

    private boolean endsField(int next) {
        return next == delimiter || next == '\n' || next == '\r';
    }
}
