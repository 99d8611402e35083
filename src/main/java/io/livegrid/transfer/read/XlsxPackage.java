package io.livegrid.transfer.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.export.XlsxExport;
import io.livegrid.transfer.file.FileLimits;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Checks a workbook's zip before any of it is parsed. The sizes that it declares may be lies, so all is unpacked. */
final class XlsxPackage {
    /** Sheets shrink to about a tenth, and a very regular one to a fiftieth. */
    private static final int MOST_RATIO = 200;

    private static final long SMALL = 64 << 20;
    private static final int MOST_ENTRIES = 10_000;
    private static final Pattern SHEET = Pattern.compile("(?i).*worksheets/[^/]+\\.xml");

    private XlsxPackage() {}

    static void check(Path file, long mostUnpacked) throws IOException {
        long left = Math.min(mostUnpacked, Math.max(SMALL, MOST_RATIO * Files.size(file)));
        String limit = "a workbook of this size unpacks to at most " + left + " bytes. Save the sheet as CSV";
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.size() > MOST_ENTRIES
                    || zip.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook[0-9]*\\.xml"))) {
                throw new Problem(
                        ErrorCode.INVALID_FILE,
                        "This is a zip file but no XLSX workbook. Unpack it, or save the sheet as XLSX or CSV.");
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("(?i).*\\.(xml|rels)")) {
                    try (InputStream part = zip.getInputStream(entry)) {
                        left -= measure(entry.getName(), part, left, limit);
                    }
                }
            }
        } catch (ZipException | EOFException damaged) {
            throw new Problem(ErrorCode.INVALID_FILE, "The workbook is damaged or was cut off. Save it again.");
        }
    }

    /** Whether an export wrote it, and no spreadsheet has saved it since. */
    static boolean isExport(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry properties = zip.getEntry("docProps/app.xml");
            return properties != null
                    && new String(zip.getInputStream(properties).readNBytes(1_000), UTF_8)
                            .contains("<Application>" + XlsxExport.APPLICATION + "<");
        }
    }

    private static long measure(String name, InputStream part, long left, String limit) throws IOException {
        // Sheets are streamed. The other parts, the shared strings above all, are held in memory.
        long mostHeld = SHEET.matcher(name).matches()
                ? Long.MAX_VALUE
                : Runtime.getRuntime().maxMemory() / 4;
        byte[] buffer = new byte[64 << 10];
        long size = 0;
        long sinceTag = 0;
        byte previous = 0;
        for (int read = part.read(buffer); read >= 0; read = part.read(buffer)) {
            for (int i = 0; i < read; i++) {
                if (previous == '!' && sinceTag == 1 && buffer[i] == 'D') {
                    throw FileLimits.broken(
                            name, "it declares XML entities, which no spreadsheet does. Save the workbook again.");
                }
                previous = buffer[i];
                sinceTag = previous == '<' ? 0 : previous == 0 ? sinceTag : sinceTag + 1;
            }
            size += read;
            if (size > left) {
                throw FileLimits.exceeded(name, limit);
            }
            if (size > mostHeld) {
                throw FileLimits.exceeded(
                        name,
                        "this part may take at most a quarter of the heap. Save the sheet as CSV, or give Java more memory");
            }
            if (sinceTag > FileLimits.ROW_CHARACTERS) {
                throw FileLimits.tooLong(name);
            }
        }
        return size;
    }
}
