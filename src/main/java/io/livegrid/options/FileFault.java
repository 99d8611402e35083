package io.livegrid.options;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words for a failed file operation. Java's message for the common ones is just the path. */
public final class FileFault {
    private FileFault() {}

    /** The path, then the reason in brackets. */
    public static String describe(Path path, IOException failure) {
        return path + " (" + reason(failure) + ")";
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        } else if (failure instanceof FileSystemException fault && fault.getReason() != null) {
            return fault.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
