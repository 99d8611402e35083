package io.livegrid.transfer.read;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Scratch;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks gzip, and a zip of one file. Bytes are counted as they come, since declared sizes can lie. */
final class Unpacker {
    private static final int BUFFER = 64 << 10;

    private final long mostBytes;
    private final Scratch scratch;
    private final Notes notes;

    Unpacker(long mostBytes, Scratch scratch, Notes notes) {
        this.mostBytes = mostBytes;
        this.scratch = scratch;
        this.notes = notes;
    }

    Path gunzip(Path file) throws IOException {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(packed, BUFFER)) {
            notes.add("Unpacked the file from gzip.");
            return copy(in);
        } catch (ZipException | EOFException failure) {
            throw damaged();
        }
    }

    /** Gives a workbook back as it is. */
    Path unzip(Path file) throws IOException {
        try (ZipFile zip = XlsxPackage.openZip(file)) {
            if (XlsxPackage.isWorkbook(zip)) {
                return file;
            }
            ZipEntry entry = onlyFile(zip);
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                Path unpacked = copy(in);
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw damaged();
                }
                notes.add("Unpacked " + Problem.quote(entry.getName()) + " from the zip file.");
                return unpacked;
            }
        } catch (ZipException | EOFException failure) {
            throw damaged();
        }
    }

    private static ZipEntry onlyFile(ZipFile zip) {
        if (zip.getEntry("content.xml") != null || zip.getEntry("xl/workbook.bin") != null) {
            throw new Problem(
                    ErrorCode.INVALID_FILE, "This is an OpenDocument or XLSB file. Save the sheet as XLSX or CSV.");
        }
        // macOS adds files of its own.
        List<? extends ZipEntry> files = zip.stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().matches("__MACOSX/.*|(.*/)?\\.DS_Store"))
                .toList();
        if (files.size() != 1) {
            throw new Problem(
                    ErrorCode.INVALID_FILE,
                    "This zip file holds " + files.size() + " files, and is no XLSX workbook."
                            + " Unpack it, and import one file at a time.");
        }
        return files.getFirst();
    }

    private Path copy(InputStream in) throws IOException {
        Path unpacked = scratch.newFile();
        byte[] buffer = new byte[BUFFER];
        long size = 0;
        try (OutputStream out = Files.newOutputStream(unpacked)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                if (size > mostBytes) {
                    throw FileLimits.exceeded(
                            "Unpacked",
                            "a file holds at most " + mostBytes + " bytes. Split it, or raise --limits.upload-size");
                }
                out.write(buffer, 0, read);
            }
        }
        return unpacked;
    }

    private static Problem damaged() {
        return new Problem(
                ErrorCode.INVALID_FILE,
                "The workbook or archive is damaged, was cut off, or has a password. Save it again, without one.");
    }
}
