package io.livegrid.transfer.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file of text in a known encoding. */
public record TextFile(Path path, Charset charset) {
    private static final int HEAD = 256 << 10;

    /** Starts after any byte-order mark, and fails on bytes that the encoding lacks. */
    public Reader open() throws IOException {
        BufferedReader reader =
                new BufferedReader(new InputStreamReader(Files.newInputStream(path), charset.newDecoder()));
        reader.mark(1);
        if (reader.read() != '\ufeff') {
            reader.reset();
        }
        return reader;
    }

    public boolean hasByteOrderMark() throws IOException {
        try (Reader reader = new InputStreamReader(Files.newInputStream(path), charset)) {
            return reader.read() == '\ufeff';
        }
    }

    /** Enough of the start to tell how the file is laid out. */
    public String head() throws IOException {
        try (Reader reader = open()) {
            CharBuffer head = CharBuffer.allocate(HEAD);
            while (head.hasRemaining() && reader.read(head) >= 0) {
                // A read may fill only a part.
            }
            return head.flip().toString();
        }
    }

    static boolean isWhole(String head) {
        return head.length() < HEAD;
    }
}
