package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Document;
import io.livegrid.json.SliceJson;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.RequestScope;
import io.livegrid.rest.filter.Responses;
import io.livegrid.rest.io.Parameters;
import io.livegrid.rest.io.Transfers;
import io.livegrid.rest.io.Upload;
import io.livegrid.store.TableRecords;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.transfer.ImportParameters;
import io.livegrid.transfer.Importer;
import io.livegrid.transfer.file.Progress;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.load.Imported;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CompletionStage;

/** Files coming in. */
@Path("/api/imports")
public class ImportResource {

    private final ServerOptions server;
    private final Catalog catalog;
    private final Importer importer;
    private final Transfers transfers;

    ImportResource(ServerOptions server, Catalog catalog) {
        this.transfers = new Transfers("import", catalog.quotas().imports());
        this.server = server;
        this.catalog = catalog;
        this.importer = importer(server, catalog);
    }

    static Importer importer(ServerOptions server, Catalog catalog) {
        return new Importer(server.database(), server.tables(), server.limits(), catalog.rows()::applicationSettings);
    }

    @POST
    public CompletionStage<Response> upload(RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        Parameters given = new Parameters(context.request().uri(), ImportParameters.NAMES.toArray(String[]::new));
        ImportOptions options = ImportParameters.read(given::get);
        Importer.admit(caller, options);
        if (!server.writable()) {
            throw new Problem(
                    ErrorCode.READ_ONLY,
                    "The database is read-only. Start the server with --writable to import files.");
        }
        if (String.valueOf(context.request().getHeader("Content-Type")).startsWith("multipart/form-data; boundary")) {
            throw new Problem(
                    ErrorCode.INVALID_FILE,
                    "This is a form. Send the file itself as the body, as curl --data-binary does.");
        }
        Upload upload = new Upload(context.request(), server.limits().uploadBytes());
        RequestScope.of(context).onEnd(upload::stop);
        return transfers.run(caller, () -> {
            try (upload) {
                Imported imported = importer.run(
                        caller,
                        upload.receive(),
                        options,
                        catalog.computedColumns(caller, options.table()),
                        new WhileConnected(context.request()));
                String table = imported.table().name();
                return answer(
                        options.preview()
                                ? imported
                                : imported.keepSettings(
                                        settings -> TableRecords.addSettings(server.database(), table, settings)),
                        options.preview());
            }
        });
    }

    private static Response answer(Imported imported, boolean preview) {
        Table table = imported.table();
        Document body = new Document()
                .put("table", table.name())
                .put("rowCount", imported.rows())
                .put("key", table.key().stream().map(Column::name).toList())
                .put(
                        "columns",
                        table.columns().stream()
                                .map(column -> TablesResource.column(column, true))
                                .toList())
                .put("notes", imported.notes())
                .putIfPresent("sheets", preview && !imported.sheets().isEmpty() ? imported.sheets() : null)
                .putIfPresent("rows", preview ? SliceJson.rows(table.columns(), imported.firstRows()) : null);
        return Responses.json(preview ? 200 : 201, body).build();
    }

    /** Stops an import whose caller has left. */
    private record WhileConnected(HttpServerRequest request) implements Progress {
        @Override
        public void checked(long rows) {
            if (rows % 10_000 == 0 && request.response().closed()) {
                throw new Problem(ErrorCode.INVALID_REQUEST, "The caller left, and nothing was imported.");
            }
        }

        @Override
        public void loaded(long rows, long of) {
            checked(rows);
        }
    }
}
