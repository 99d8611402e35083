package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Document;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.Responses;
import io.livegrid.rest.io.JsonBodies;
import io.livegrid.rest.io.Parameters;
import io.livegrid.rest.io.Transfers;
import io.livegrid.store.TableRecords;
import io.livegrid.transfer.Importer;
import io.livegrid.transfer.load.ImportedTable;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jboss.resteasy.reactive.RestPath;

/** The tables that imports made, which an admin may rename and drop. */
@Path("/api/imports/tables")
public class ImportedTablesResource {
    private static final System.Logger LOG = System.getLogger(ImportedTablesResource.class.getName());

    private final ServerOptions server;
    private final Catalog catalog;
    private final JsonBodies bodies;
    private final Importer importer;
    private final Transfers transfers;

    ImportedTablesResource(ServerOptions server, Catalog catalog, JsonBodies bodies) {
        this.server = server;
        this.catalog = catalog;
        this.bodies = bodies;
        this.importer = ImportResource.importer(server, catalog);
        this.transfers = new Transfers("import", catalog.quotas().imports());
    }

    /** It blocks a worker, since the page asks often and must not take an import's place. */
    @GET
    public Response list(RoutingContext context) throws IOException {
        Caller caller = AuthenticationFilter.caller(context);
        boolean mayChange = caller.isAdmin() && server.writable();
        return Responses.ok(new Document().put("tables", mayChange ? importer.importedTables(caller) : List.of()));
    }

    @PATCH
    @Path("/{table}")
    public CompletionStage<Response> rename(@RestPath String table, RoutingContext context) {
        Caller caller = admit(context);
        return bodies.json(context).thenCompose(body -> {
            String wanted = body.object("name").get("name").text();
            return change(caller, "renamed " + Problem.quote(table), connection -> {
                String name = new ImportedTable(connection, server.tables(), caller, table).rename(wanted);
                requireUnused(table);
                return new Document()
                        .put("table", name)
                        .put("savedViews", new TableRecords(connection, table).moveTo(name));
            });
        });
    }

    @DELETE
    @Path("/{table}")
    public CompletionStage<Response> drop(@RestPath String table, RoutingContext context) {
        Caller caller = admit(context);
        if (!new Parameters(context.request().uri(), "confirm")
                .required("confirm")
                .equals(table)) {
            throw Problem.invalid(
                    Pointer.to("confirm"), "A dropped table is gone for good. Repeat its name as confirm.");
        }
        return change(caller, "dropped a table", connection -> {
            long rows = new ImportedTable(connection, server.tables(), caller, table).drop();
            requireUnused(table);
            return new Document()
                    .put("table", table)
                    .put("rowCount", rows)
                    .put("savedViews", new TableRecords(connection, table).delete());
        });
    }

    /** A roll-up goes by its table's name, and would vanish for everyone. */
    private void requireUnused(String table) {
        catalog.computingFrom(table).ifPresent(other -> {
            throw new Problem(
                    ErrorCode.CONFLICT,
                    "The settings of " + Problem.quote(other) + " compute a column or title from "
                            + Problem.quote(table) + ". Remove that first.");
        });
    }

    private Caller admit(RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        caller.requireAdmin("renames or drops a table");
        if (!server.writable()) {
            throw new Problem(ErrorCode.READ_ONLY, "The database is read-only. Start the server with --writable.");
        }
        return caller;
    }

    /** Answers once this server lists the tables as they are now. */
    private CompletableFuture<Response> change(Caller caller, String what, Importer.Work<Document> work) {
        return transfers.run(caller, () -> importer.transaction(caller, work)).thenCompose(done -> {
            LOG.log(System.Logger.Level.INFO, Problem.quote(caller.id()) + " " + what + ": " + done);
            return catalog.list(caller).handle((listed, failure) -> Responses.ok(done));
        });
    }
}
