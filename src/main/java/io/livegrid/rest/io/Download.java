package io.livegrid.rest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A response's body as a blocking stream. A write returns when the socket has taken it, so a slow client slows all. */
public final class Download extends OutputStream {

    private final HttpServerResponse response;

    private final Duration longestStall;
    private final Runnable afterWrite;

    public Download(
            HttpServerResponse response,
            String contentType,
            String fileName,
            Duration longestStall,
            Runnable afterWrite) {
        this.longestStall = longestStall;
        this.afterWrite = afterWrite;
        this.response = response;
        String plain = fileName.replaceAll("[^A-Za-z0-9 ._-]", "_");
        String full = URLEncoder.encode(fileName.replaceAll("[\\\\/:*?\"<>|\\p{Cc}]", "_"), UTF_8)
                .replace("+", "%20");
        response.setChunked(true)
                .putHeader("Content-Type", contentType)
                .putHeader(
                        "Content-Disposition",
                        "attachment; filename=\"" + plain + "\""
                                + (plain.equals(fileName) ? "" : "; filename*=UTF-8''" + full));
    }

    @Override
    public void write(int next) throws IOException {
        write(new byte[] {(byte) next}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            response.write(Buffer.buffer(length).appendBytes(bytes, offset, length))
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get(longestStall.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException | InterruptedException | IllegalStateException gone) {
            throw new IOException("The client has left or stopped reading", gone);
        }
        afterWrite.run();
    }
}
