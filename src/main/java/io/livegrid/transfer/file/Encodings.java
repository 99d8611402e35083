package io.livegrid.transfer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Detects a text file's encoding, and validates the whole file against it. */
public final class Encodings {
    private static final int BUFFER = 64 << 10;
    private static final int MOST_FAULTS = 100;
    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("efbbbf", "UTF-8"),
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"),
            Map.entry("84319533", "GB18030"));

    /**
     * The result of decoding a file with one charset.
     *
     * @param faultLine the line of the first invalid bytes, or 0 if there are none
     * @param foreign how many characters are not ASCII, up to the last fault that was counted
     */
    private record Trial(long faultLine, long faults, long foreign) {}

    private Encodings() {}

    public static Charset of(Path file, @Nullable Charset given, Notes notes) throws IOException {
        Charset marked = given != null ? given : marked(file);
        Charset charset = marked != null ? marked : UTF_8;
        Trial trial = decode(file, charset);
        if (trial.faultLine() == 0) {
            if (given == null && !charset.equals(UTF_8)) {
                notes.add("The text is " + charset + ".");
            }
            return charset;
        }
        // Mostly valid multi-byte sequences mean damaged UTF-8, since other encodings seldom produce them by chance.
        if (marked != null || trial.foreign() > 2 * trial.faults()) {
            throw FileLimits.broken(
                    "Line " + trial.faultLine(),
                    "these bytes are not " + charset
                            + ", as the rest is. Mend the line, save the file as UTF-8, or give its encoding.");
        }
        for (Charset candidate : CodePages.plausible(file)) {
            if (decode(file, candidate).faultLine() == 0) {
                notes.add("The text is not UTF-8, and was read as " + candidate
                        + ". If letters look wrong, give encoding.");
                return candidate;
            }
        }
        throw FileLimits.broken(
                "Line " + trial.faultLine(),
                "the text is not UTF-8, and its encoding cannot be told."
                        + " Give encoding, such as windows-1251 or EUC-KR, or save the file as UTF-8.");
    }

    private static @Nullable Charset marked(Path file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(4096);
        }
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        for (Map.Entry<String, String> mark : MARKS) {
            if (hex.startsWith(mark.getKey())) {
                return Charset.forName(mark.getValue());
            }
        }
        // In UTF-16 the delimiters, digits and line ends all have a zero byte on the same side.
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > Math.max(Math.max(1, start.length / 20), 4 * Math.min(zeros[0], zeros[1]))) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    private static Trial decode(Path file, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
        char[] chars = new char[2 * BUFFER];
        long line = 1;
        long foreign = 0;
        long faultLine = 0;
        long faults = 0;
        char previous = 0;
        try (FileChannel channel = FileChannel.open(file)) {
            for (boolean more = true; more && faults < MOST_FAULTS; bytes.compact()) {
                boolean end = channel.read(bytes) < 0;
                CharBuffer decoded = CharBuffer.wrap(chars);
                CoderResult result = decoder.decode(bytes.flip(), decoded, end);
                for (int i = 0; i < decoded.position(); i++) {
                    line += chars[i] == '\r' || (chars[i] == '\n' && previous != '\r') ? 1 : 0;
                    foreign += chars[i] > 127 ? 1 : 0;
                    previous = chars[i];
                }
                if (result.isError()) {
                    faultLine = faults++ == 0 ? line : faultLine;
                    bytes.position(bytes.position() + result.length());
                }
                more = !end || result.isError();
            }
        }
        return new Trial(faultLine, faults, foreign);
    }
}
