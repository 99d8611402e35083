package io.livegrid.transfer.read;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Encodings;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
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
    private static final Pattern JSON =
            Pattern.compile("\\s*+(?://.*+\\s*+){0,100}(\\{\\s*(\"|}|$)|\\[\\s*([\\[{\\]\"]|$))");
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "d0cf11e0", "an old Excel file (.xls), or one with a password. Save it as XLSX or CSV, without a password",
            "1f8b", "compressed with gzip. Unpack it first",
            "255044462d", "a PDF. Export its data as CSV or XLSX",
            "5041523115", "a Parquet file. Convert it to CSV",
            "89504e47", "an image. Export its data as CSV or XLSX");

    private FormatDetector() {}

    public static FileSource open(Path file, ImportOptions options, long mostUnpacked, Notes notes) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(8);
        }
        String magic = HexFormat.of().formatHex(start);
        UNSUPPORTED.forEach((prefix, what) -> {
            if (magic.startsWith(prefix)) {
                throw new Problem(ErrorCode.INVALID_FILE, "This is " + what + ".");
            }
        });
        if (magic.startsWith("504b0304")) {
            return new GridSource(new XlsxRows(file, options.sheet(), mostUnpacked, notes), options.header(), notes);
        }
        TextFile text = new TextFile(file, Encodings.of(file, options.encoding(), notes));
        String head = text.head();
        if (options.delimiter() == null && JSON.matcher(head).lookingAt()) {
            return new JsonSource(text, options.sheet(), notes);
        }
        if (head.stripLeading().matches("(?is)(<\\?xml|<!doctype|<html|```).*")) {
            throw new Problem(ErrorCode.INVALID_FILE, "This is HTML, XML or Markdown. Save its table as CSV or XLSX.");
        }
        return new GridSource(CsvRows.open(text, head, options.delimiter(), notes), options.header(), notes);
    }
}
