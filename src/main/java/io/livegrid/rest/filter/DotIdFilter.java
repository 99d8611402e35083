package io.livegrid.rest.filter;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends a row whose id is "." or ".." to the routes that take it as a parameter, before the router resolves the dots. */
@Singleton
final class DotIdFilter {
    private static final Pattern PATH = Pattern.compile("(/api/tables/[^/]+/row)s/((?:\\.|%2[eE]){1,2})(/move)?");

    /** It comes first, since rerouting runs every filter again. */
    void install(@Observes Filters filters) {
        filters.register(DotIdFilter::reroute, OriginFilter.BEFORE_ALL_ROUTES + 1);
    }

    private static void reroute(RoutingContext context) {
        Matcher path = PATH.matcher(Objects.toString(context.request().path(), ""));
        if (path.matches()) {
            context.reroute(path.group(1) + Objects.toString(path.group(3), "") + "?id=" + path.group(2));
        } else {
            context.next();
        }
    }
}
