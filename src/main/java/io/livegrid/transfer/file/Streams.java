package io.livegrid.transfer.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams over files. */
public final class Streams {
    private Streams() {}

    /** The items up to the first null. Closing the stream closes the file. */
    public static <T> Stream<T> of(Supplier<@Nullable T> next, Closeable file) {
        return Stream.generate(() -> Optional.ofNullable(next.get()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .onClose(() -> {
                    try {
                        file.close();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }
}
