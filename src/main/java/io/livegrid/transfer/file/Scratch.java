package io.livegrid.transfer.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;

/** The temporary files of one import. Closing deletes them. */
public final class Scratch implements Closeable {
    private final Deque<Closeable> held = new ArrayDeque<>();

    public Path newFile() throws IOException {
        Path file = Files.createTempFile("livegrid-", ".part");
        held.push(() -> Files.deleteIfExists(file));
        return file;
    }

    FileChannel newChannel() throws IOException {
        return hold(FileChannel.open(newFile(), StandardOpenOption.READ, StandardOpenOption.WRITE));
    }

    /** Closes the resource when the import ends. */
    public <T extends Closeable> T hold(T resource) {
        held.push(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        if (!held.isEmpty()) {
            try {
                held.pop().close();
            } finally {
                close();
            }
        }
    }
}
