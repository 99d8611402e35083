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
        return switch (failure) {
            case NoSuchFileException _ -> "no such file";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "a file is in the way";
            case FileSystemException fault when fault.getReason() != null -> fault.getReason();
            default -> String.valueOf(failure.getMessage());
        };
    }
}
