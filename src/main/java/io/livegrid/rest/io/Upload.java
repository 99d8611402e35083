package io.livegrid.rest.io;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A request's body in a temporary file, since types come from a first read of all of it. */
public final class Upload implements AutoCloseable {
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);
    private static final int CHUNKS_AHEAD = 32;

    private final HttpServerRequest request;
    private final long mostBytes;
    /** Chunks, and then nothing for the end. Each is asked for, so few wait. */
    private final BlockingQueue<Optional<Buffer>> chunks = new LinkedBlockingQueue<>();

    private volatile boolean stopped;
    private @Nullable Path file;

    /** To be made on the request's event loop. */
    public Upload(HttpServerRequest request, long mostBytes) {
        this.request = request;
        this.mostBytes = mostBytes;
        if (request.isEnded()) {
            chunks.add(Optional.empty());
            return;
        }
        request.pause().handler(chunk -> {
            if (!stopped) {
                chunks.add(Optional.of(chunk));
            }
        });
        request.endHandler(end -> chunks.add(Optional.empty())).exceptionHandler(failure -> stop());
    }

    /** Blocks until the whole body is in the file. */
    public Path receive() throws IOException, InterruptedException {
        requireAtMost(JsonBodies.declaredLength(request));
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        Path received = Files.createTempFile("livegrid-", ".upload");
        file = received;
        try (FileChannel out = FileChannel.open(received, StandardOpenOption.WRITE)) {
            fetch(CHUNKS_AHEAD);
            for (Buffer chunk = next(); chunk != null; chunk = next()) {
                requireAtMost(out.position() + chunk.length());
                for (ByteBuffer bytes = ByteBuffer.wrap(chunk.getBytes()); bytes.hasRemaining(); ) {
                    out.write(bytes);
                }
                fetch(1);
            }
        }
        return received;
    }

    /** Drops the rest of the body, since a client that cannot finish sending misses the answer. */
    public void stop() {
        stopped = true;
        chunks.clear();
        chunks.add(Optional.empty());
        fetch(Long.MAX_VALUE);
    }

    @Override
    public void close() throws IOException {
        stop();
        if (file != null) {
            Files.deleteIfExists(file);
        }
    }

    private void fetch(long count) {
        if (!request.isEnded()) {
            request.fetch(count);
        }
    }

    private @Nullable Buffer next() throws InterruptedException {
        Optional<Buffer> chunk = chunks.poll(LONGEST_SILENCE.toSeconds(), TimeUnit.SECONDS);
        if (chunk == null || stopped) {
            throw new Problem(
                    ErrorCode.INVALID_FILE, "The upload was cut off, and nothing was imported. Send it again.");
        }
        return chunk.orElse(null);
    }

    private void requireAtMost(long bytes) {
        if (bytes > mostBytes) {
            throw new Problem(
                    ErrorCode.TOO_LARGE,
                    "An upload holds at most " + mostBytes + " bytes. Split the file, or raise --limits.upload-size.");
        }
    }
}
