package io.livegrid.transfer.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.export.XlsxExport;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.Scratch;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * The parts of a workbook, checked for zip bombs and XML entities before any is parsed. The check unpacks every XML
 * part, as declared sizes can lie.
 */
final class XlsxPackage {
    static final Pattern WORKBOOK = Pattern.compile("(?i)([^/]*/)?workbook[0-9]*\\.xml");
    static final Pattern STYLES = Pattern.compile("(?i)([^/]*/)?styles[0-9]*\\.xml");
    static final Pattern STRINGS = Pattern.compile("(?i)([^/]*/)?sharedStrings[0-9]*\\.xml");

    private static final Pattern XML = Pattern.compile("(?i).*\\.(xml|rels)");
    /** Sheets shrink to about a tenth, and a very regular one to a fiftieth. */
    private static final int MOST_RATIO = 200;

    private static final long SMALL = 64 << 20;
    private static final int MOST_ENTRIES = 10_000;
    private static final Pattern STREAMED = Pattern.compile("(?i).*(worksheets/[^/]+|sharedStrings[0-9]*)\\.xml");

    private final ZipFile zip;
    private final boolean export;

    private XlsxPackage(ZipFile zip) throws IOException {
        this.zip = zip;
        ZipEntry properties = zip.getEntry("docProps/app.xml");
        this.export = properties != null
                && new String(zip.getInputStream(properties).readNBytes(1_000), UTF_8)
                        .contains("<Application>" + XlsxExport.APPLICATION + "<");
    }

    static XlsxPackage open(Path file, long mostUnpacked, Scratch scratch) throws IOException {
        long left = Math.min(mostUnpacked, Math.max(SMALL, MOST_RATIO * Files.size(file)));
        String limit = "a workbook of this size unpacks to at most " + left + " bytes. Save the sheet as CSV";
        try {
            ZipFile zip = scratch.hold(openZip(file));
            if (!isWorkbook(zip)) {
                throw new Problem(
                        ErrorCode.INVALID_FILE,
                        "This is a zip file but no XLSX workbook. Unpack it, or save the sheet as XLSX or CSV.");
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (XML.matcher(entry.getName()).matches()) {
                    try (InputStream part = zip.getInputStream(entry)) {
                        left -= measure(entry.getName(), part, left, limit);
                    }
                }
            }
            return new XlsxPackage(zip);
        } catch (ZipException | EOFException damaged) {
            throw new Problem(ErrorCode.INVALID_FILE, "The workbook is damaged or was cut off. Save it again.");
        }
    }

    /** Names that are not marked as UTF-8 are in the zip format's own code page, in which any bytes are valid. */
    static ZipFile openZip(Path file) throws IOException {
        return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }

    static boolean isWorkbook(ZipFile zip) {
        return zip.size() <= MOST_ENTRIES
                && zip.stream()
                        .anyMatch(entry -> WORKBOOK.matcher(entry.getName()).matches());
    }

    /** Whether an export wrote it, and no spreadsheet has saved it since. */
    boolean isExport() {
        return export;
    }

    Optional<String> find(Pattern name) {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name.asMatchPredicate())
                .findFirst();
    }

    /** Only parts that were checked can be read. */
    XmlPart read(String name) throws IOException, XMLStreamException {
        String found = find(Pattern.compile(name, Pattern.LITERAL | Pattern.CASE_INSENSITIVE))
                .filter(XML.asMatchPredicate())
                .orElseThrow(() -> new IOException("No part " + name));
        return new XmlPart(found, zip.getInputStream(zip.getEntry(found)));
    }

    private static long measure(String name, InputStream part, long left, String limit) throws IOException {
        // What is read of the other parts, such as the styles, is held in memory.
        long mostHeld = STREAMED.matcher(name).matches()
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
