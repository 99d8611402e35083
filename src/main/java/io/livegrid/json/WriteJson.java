package io.livegrid.json;

import io.livegrid.limits.Limits;
import io.livegrid.problem.Problem;
import io.livegrid.query.RowId;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.WriteRequest;
import io.livegrid.query.result.Written;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the bodies of writes. */
public final class WriteJson {
    private final Limits limits;
    private final QueryJson queries;

    public WriteJson(Limits limits) {
        this.limits = limits;
        this.queries = QueryJson.forRest(limits);
    }

    public static RowId inUrl(String id) {
        return new RowId(id, null);
    }

    public static Document rows(Written written) {
        return new Document()
                .put("rows", SliceJson.rows(written.columns(), written.rows()))
                .put("version", written.version().toString());
    }

    public static Document count(Written written) {
        return new Document()
                .put("count", written.count())
                .put("version", written.version().toString());
    }

    public WriteRequest insert(Input body) {
        return new WriteRequest.Insert(
                body.isArray() ? body.list(limits.rows(), "rows at a time", this::cells) : List.of(cells(body)));
    }

    public WriteRequest patch(String id, Input body) {
        return new WriteRequest.Patch(List.of(edit(inUrl(id), body.object("set", "expect"))));
    }

    public WriteRequest patchMany(Input body) {
        return new WriteRequest.Patch(body.list(
                limits.rows(),
                "rows at a time",
                item -> edit(rowId(item.object("id", "set", "expect").get("id")), item)));
    }

    public WriteRequest move(String id, Input body, @Nullable String orderColumn) {
        boolean after = body.object("before", "after").get("after").isPresent();
        if (after == body.get("before").isPresent()) {
            throw Problem.invalid(
                    body.pointer(), "Say where the row goes: give the id of another as before or as after.");
        }
        return new WriteRequest.Move(inUrl(id), rowId(body.get(after ? "after" : "before")), after, orderColumn);
    }

    public WriteRequest bulk(Input body) {
        boolean delete = body.object("selection", "expectCount", "query", "set", "delete")
                .get("delete")
                .flag();
        if (delete == body.get("set").isPresent()) {
            throw Problem.invalid(body.pointer(), "Say what happens to the rows: give either set or \"delete\": true.");
        }
        QueryRequest query =
                queries.read(body.get("query")).matchesOnly().withSelection(queries.selection(body.get("selection")));
        return new WriteRequest.Bulk(query, body.get("expectCount").count(), delete ? null : cells(body.get("set")));
    }

    private WriteRequest.Edit edit(RowId row, Input input) {
        Input expect = input.get("expect");
        return new WriteRequest.Edit(
                row,
                cells(input.get("set")),
                expect.isPresent() ? cells(expect) : new WriteRequest.Given(Map.of(), expect.pointer()));
    }

    private static RowId rowId(Input input) {
        return new RowId(input.id(), input.pointer());
    }

    private WriteRequest.Given cells(Input input) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        input.names().forEach(name -> values.put(name, cell(input.get(name))));
        return new WriteRequest.Given(values, input.pointer());
    }

    private @Nullable Object cell(Input input) {
        return input.isText() || !input.isPresent()
                ? input.value(0)
                : new WriteRequest.Structured(input::json, () -> input.value(limits.listValues()));
    }
}
