package io.livegrid.rest.filter;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Serves the page's scripts and styles as its build gzipped them. Quarkus would pack them anew for every visitor. */
@Singleton
final class PackedAssets {
    private static final Pattern ASSET = Pattern.compile("/assets/[\\w-]+\\.(js|css)");
    private static final Pattern TAKES_GZIP = Pattern.compile("(^|,) *gzip *(,|$|; *q=(1|0\\.0*[1-9]))");

    void install(@Observes Filters filters) {
        filters.register(PackedAssets::serve, AuthenticationFilter.AFTER_GUARD - 2);
    }

    private static void serve(RoutingContext context) {
        HttpServerRequest request = context.request();
        String path = context.normalizedPath();
        if (!request.method().equals(HttpMethod.GET) || !ASSET.matcher(path).matches()) {
            context.next();
            return;
        }
        context.response().headers().add("Vary", "Accept-Encoding");
        if (!TAKES_GZIP
                .matcher(Objects.toString(request.getHeader("Accept-Encoding"), ""))
                .find()) {
            context.next();
            return;
        }
        context.vertx()
                .executeBlocking(() -> packed(path), false)
                .onFailure(context::fail)
                .onSuccess(found -> found.ifPresentOrElse(
                        bytes -> context.response()
                                .putHeader(
                                        "Content-Type",
                                        path.endsWith(".js")
                                                ? "text/javascript;charset=UTF-8"
                                                : "text/css;charset=UTF-8")
                                .putHeader("Content-Encoding", "gzip")
                                .putHeader("Cache-Control", "public, immutable, max-age=31536000")
                                .end(Buffer.buffer(bytes)),
                        context::next));
    }

    private static Optional<byte[]> packed(String path) throws IOException {
        try (InputStream file = PackedAssets.class.getResourceAsStream("/META-INF/resources" + path + ".gz")) {
            return file == null ? Optional.empty() : Optional.of(file.readAllBytes());
        }
    }
}
