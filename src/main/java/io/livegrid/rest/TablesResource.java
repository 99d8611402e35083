package io.livegrid.rest;

import io.livegrid.access.Caller;
import io.livegrid.catalog.Catalog;
import io.livegrid.catalog.TableInfo;
import io.livegrid.json.Document;
import io.livegrid.json.SettingsJson;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.Responses;
import io.livegrid.store.SettingsStore;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.jboss.resteasy.reactive.RestPath;

/** Which tables there are, and how each is served. */
@Path("/api/tables")
public class TablesResource {
    private static final Set<String> JSON_TYPES = Set.of("json", "jsonb");

    private final Catalog catalog;
    private final SettingsStore settings;

    TablesResource(Catalog catalog, SettingsStore settings) {
        this.settings = settings;
        this.catalog = catalog;
    }

    @GET
    public CompletionStage<Response> list(RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return settings.catchUp()
                .thenCompose(done -> catalog.list(caller))
                .thenApply(tables -> Responses.ok(new Document()
                        .put(
                                "tables",
                                tables.stream().map(info -> table(caller, info)).toList())));
    }

    @GET
    @Path("/{table}")
    public CompletionStage<Response> describe(@RestPath String table, RoutingContext context) {
        Caller caller = AuthenticationFilter.caller(context);
        return settings.catchUp()
                .thenCompose(done -> catalog.describe(caller, table))
                .thenApply(info -> Responses.ok(table(caller, info)));
    }

    private Document table(Caller caller, TableInfo info) {
        ComputedColumns computed = ComputedColumns.onAnyDay(info.names());
        Table table = computed.scopeWith(Map.of()).table();
        Map<String, String> expressions = info.names().definitions().computed();

        SettingsJson.Trimmed shown = settings.shown(info.names());
        return new Document()
                .put("name", table.name())
                .putIfPresent(
                        "partitionOf", catalog.parentOf(caller, table.name()).orElse(null))
                .put("key", table.key().stream().map(Column::name).toList())
                .put("writable", info.writable())
                .put("engine", info.inMemory() ? "memory" : "sql")
                .put("live", info.streamed() ? "stream" : "poll")
                .put("note", info.note())
                .put(
                        "columns",
                        table.columns().stream()
                                .map(column -> column(column, info.writable())
                                        .putIfPresent(
                                                "required", info.required().contains(column.name()) ? true : null)
                                        .putIfPresent(
                                                "expression",
                                                column.isComputed() ? expressions.get(column.name()) : null))
                                .toList())
                .put(
                        "links",
                        info.names().links().stream().map(TablesResource::link).toList())
                .put("title", computed.title().orElse(null))
                .put("settings", shown.json())
                // They name what does not fit, which for other callers includes all that is hidden.
                .putIfPresent(
                        "settingsNotes", caller.isAdmin() && !shown.notes().isEmpty() ? shown.notes() : null);
    }

    private static Document link(Link link) {
        return new Document()
                .put("name", link.name())
                .put("kind", link.many() ? "many" : "one")
                .put("table", link.table())
                .put("columns", link.columns())
                .put("references", link.references())
                .putIfPresent("onDelete", link.onDelete());
    }

    static Document column(Column column, boolean tableIsWritable) {
        return new Document()
                .put("name", column.name())
                .put("type", column.type().label())
                .putIfPresent("ordered", column.hasOwnOrder() ? true : null)
                .put("nullable", column.nullable())
                .put("writable", tableIsWritable && column.writable())
                .putIfPresent("json", JSON_TYPES.contains(column.storage().baseType()) ? true : null)
                .putIfPresent(
                        "options",
                        column.type() == Type.ENUM || !column.options().isEmpty() ? column.options() : null);
    }
}
