package io.livegrid.options;

import io.livegrid.access.Auth;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.limits.Limits;
import java.util.List;
import java.util.Optional;

/**
 * What the running server was asked to do. Inject it.
 *
 * @param tables patterns of what to expose, such as {@code public.*} and {@code sales.orders}
 * @param writable whether writes are allowed, which they always are in the embedded database
 * @param host the name or address to listen on; an IPv6 address has no brackets
 * @param memoryBytes the budget for mirrors; 0 serves everything by SQL
 * @param allowOrigin origins as browsers send them: lower case, with no path and no default port
 */
public record ServerOptions(
        DatabaseUrl database,
        List<String> tables,
        boolean writable,
        String host,
        long memoryBytes,
        List<String> allowOrigin,
        boolean allowAnonymous,
        Optional<Auth> auth,
        RuntimeOptions operation,
        Limits limits) {

    public ServerOptions {
        tables = List.copyOf(tables);
        allowOrigin = List.copyOf(allowOrigin);
    }
}
