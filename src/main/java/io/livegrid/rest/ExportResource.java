package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.catalog.ExportThrottle;
import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Query;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.RequestScope;
import io.livegrid.rest.io.Download;
import io.livegrid.rest.io.JsonBodies;
import io.livegrid.rest.io.Parameters;
import io.livegrid.rest.io.ShortForm;
import io.livegrid.rest.io.Transfers;
import io.livegrid.transfer.export.Export;
import io.livegrid.transfer.export.ExportFormat;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestPath;

/** Files going out. */
@Path("/api/tables")
public class ExportResource {
    private static final Logger LOG = Logger.getLogger(ExportResource.class);

    private static final int CHUNK_BYTES = 128 << 10;

    private final Catalog catalog;
    private final JsonBodies bodies;
    private final ServerOptions server;
    private final ExecutorService workers;
    private final Transfers transfers;
    private final ExportThrottle throttle;

    ExportResource(
            Catalog catalog,
            JsonBodies bodies,
            ServerOptions server,
            ExecutorService workers,
            ExportThrottle throttle) {
        this.throttle = throttle;
        this.catalog = catalog;
        this.transfers = new Transfers("export", catalog.quotas().exports());
        this.bodies = bodies;
        this.server = server;
        this.workers = workers;
    }

    @POST
    @Path("/{table}/export")
    public CompletionStage<Void> ofQuery(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        ExportFormat format = format(new Parameters(context.request().uri(), "format"));
        return bodies.json(context)
                .thenCompose(body -> catalog.rows()
                        .bind(caller, table, request(body))
                        .exceptionally(failure -> {
                            throw Problem.from(failure).under(Pointer.to("query"));
                        }))
                .thenCompose(query -> export(query, format, context));
    }

    @GET
    @Path("/{table}/export")
    public CompletionStage<Void> ofShortForm(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        ShortForm form = new ShortForm(context.request().uri(), server.limits(), "format");
        ExportFormat format = format(form.parameters());
        return catalog.rows().bind(caller, table, form.request()).thenCompose(query -> export(query, format, context));
    }

    private static ExportFormat format(Parameters parameters) {
        return parameters.choice("format", ExportFormat.values()).orElse(ExportFormat.CSV);
    }

    private QueryRequest request(Input body) {
        QueryJson queries = QueryJson.forRest(server.limits());
        QueryRequest query = queries.read((body.isPresent() ? body.object("query", "selection") : body).get("query"));
        return body.get("selection")
                .optional(queries::selection)
                .map(query::withSelection)
                .orElse(query);
    }

    private CompletableFuture<Void> export(Query query, ExportFormat format, RoutingContext context) {
        if (query.columns().isEmpty() && query.pivot() == null) {
            throw Problem.invalid(
                    Pointer.to("query").child("columns"), "An export needs a column. Name some, or leave out columns.");
        }
        return transfers
                .<Boolean>run(AuthenticationFilter.caller(context), () -> {
                    try (Export export = new Export(server.database(), query, format, server.limits())) {
                        RequestScope.of(context).onEnd(() -> workers.execute(export::close));
                        export.start(catalog.rows().applicationSettings());
                        return send(export, format, context);
                    }
                })
                .thenAccept(whole -> {});
    }

    /** Once the status has gone out, only a broken connection can tell the client that the file is not whole. */
    private boolean send(Export export, ExportFormat format, RoutingContext context) {
        try {
            export.writeTo(new BufferedOutputStream(
                    new Download(
                            context.response(),
                            format.contentType(),
                            export.fileName(),
                            server.operation().longestSilence(),
                            throttle.pauses()),
                    CHUNK_BYTES));
            context.response().end();
            return true;
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            String why = RequestScope.of(context).hasEnded() ? "The client has left" : failure.getMessage();
            LOG.infof("The export %s was broken off: %s", export.fileName(), why);
            RequestScope.of(context).abort();
            return false;
        }
    }
}
