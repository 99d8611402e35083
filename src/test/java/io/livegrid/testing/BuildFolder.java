package io.livegrid.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The folder target, which the JVMs that run tests side by side share. */
final class BuildFolder {
    static final Path PATH = Path.of("target").toAbsolutePath();

    interface Work {
        Path run() throws IOException;
    }

    private BuildFolder() {}

    /** Runs work that makes something there, while no other JVM does the work of that name. */
    static synchronized Path alone(String name, Work work) {
        try (FileChannel file =
                FileChannel.open(PATH.resolve(name + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            file.lock();
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
