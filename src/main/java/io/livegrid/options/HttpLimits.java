package io.livegrid.options;

import io.livegrid.limits.Limits;
import java.util.Map;

/**
 * The HTTP server's own caps. It refuses with a bare status or a closed socket, so they are twice Livegrid's limits:
 * a request that is somewhat too large still reaches the code that can explain why.
 */
public final class HttpLimits {
    private static final int ROOM_FOR_OTHER_HEADERS = 20 << 10;

    private HttpLimits() {}

    /** As Quarkus properties. */
    public static Map<String, String> properties(Limits limits) {
        String url = Integer.toString(2 * limits.urlBytes());
        String json = Integer.toString(2 * limits.jsonBytes());
        // HTTP/2 sends the URL as a header, and a browser may repeat one in Referer.
        String headers = Integer.toString(2 * limits.urlBytes() + ROOM_FOR_OTHER_HEADERS);
        return Map.of(
                "quarkus.http.limits.max-initial-line-length",
                url,
                "quarkus.http.limits.max-header-size",
                headers,
                "quarkus.http.limits.max-header-list-size",
                headers,
                // Each route holds its body to a limit of its own, as it reads.
                "quarkus.http.limits.max-body-size",
                Long.toString(Long.MAX_VALUE),
                "quarkus.websockets-next.server.max-frame-size",
                json,
                "quarkus.websockets-next.server.max-message-size",
                json);
    }
}
