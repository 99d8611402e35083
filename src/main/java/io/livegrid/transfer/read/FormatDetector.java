package io.livegrid.transfer.read;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Encodings;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.file.TextFile;
import io.livegrid.transfer.infer.ImportOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells a file's format by its content. Names and content types are too often wrong. */
public final class FormatDetector {
    private static final String GZIP = "1f8b";
    private static final String ZIP = "504b0304";
    private static final Pattern TAR = Pattern.compile(".{514}7573746172(00|20)");
    private static final int UNPACKED_FOR_EACH_BYTE = 4;
    private static final Pattern JSON =
            Pattern.compile("\\s*+(?://.*+\\s*+){0,100}(\\{\\s*(\"|}|$)|\\[\\s*([\\[{\\]\"]|$))");
    private static final Pattern HTML = Pattern.compile(
            "(?i)\\s*+(<!doctype html|<!--|<(html|head|meta|body|style|table|div)[\\s>]|MIME-Version:)");
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+(<\\?xml|<!doctype|```)");
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "d0cf11e0",
            "an old Excel file (.xls), or one with a password. Save it as XLSX or CSV, without a password",
            GZIP,
            "packed twice. Unpack it first",
            "fd377a585a",
            "compressed with xz. Unpack it first",
            "28b52ffd",
            "compressed with Zstandard. Unpack it first",
            "377abcaf271c",
            "a 7-Zip archive. Unpack it first",
            "255044462d",
            "a PDF. Export its data as CSV or XLSX",
            "5041523115",
            "a Parquet file. Convert it to CSV",
            "89504e47",
            "an image. Export its data as CSV or XLSX");

    private FormatDetector() {}

    /** The source can be read until {@code scratch} is closed. {@code mostBytes} limits a file once it is unpacked. */
    public static FileSource open(Path given, ImportOptions options, long mostBytes, Scratch scratch, Notes notes)
            throws IOException {
        Unpacker unpacker = new Unpacker(mostBytes, scratch, notes);
        String outer = magic(given);
        Path file =
                outer.startsWith(GZIP) ? unpacker.gunzip(given) : outer.startsWith(ZIP) ? unpacker.unzip(given) : given;
        String magic = magic(file);
        UNSUPPORTED.forEach((prefix, what) -> {
            if (magic.startsWith(prefix)) {
                throw refusal(what);
            }
        });
        if (TAR.matcher(magic).lookingAt()) {
            throw refusal("a tar archive. Unpack it first");
        }
        if (magic.startsWith(ZIP)) {
            XlsxPackage parts = XlsxPackage.open(file, UNPACKED_FOR_EACH_BYTE * mostBytes, scratch);
            return new GridSource(new XlsxRows(parts, options.sheet(), scratch, notes), options, notes);
        }
        TextFile text = new TextFile(file, Encodings.of(file, options.encoding(), notes));
        String head = text.head();
        if (options.delimiter() == null && JSON.matcher(head).lookingAt()) {
            return JsonShapes.open(new JsonFile(text, head), options, scratch, notes);
        }
        if (HTML.matcher(head).lookingAt()) {
            throw refusal("HTML, even if it is named .xls. Open it in a spreadsheet, and save it as XLSX or CSV");
        }
        if (MARKUP.matcher(head).lookingAt()) {
            throw refusal("HTML, XML or Markdown. Save its table as CSV or XLSX");
        }
        return new GridSource(CsvRows.open(text, head, options, notes), options, notes);
    }

    private static String magic(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return HexFormat.of().formatHex(in.readNBytes(512));
        }
    }

    private static Problem refusal(String what) {
        return new Problem(ErrorCode.INVALID_FILE, "This is " + what + ".");
    }
}
