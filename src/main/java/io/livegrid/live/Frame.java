package io.livegrid.live;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.livegrid.json.Document;
import io.livegrid.json.SliceJson;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A snapshot or an update, encoded but for the subscription's id and seq.
 *
 * @param fields the rest of the JSON object, with its closing brace
 * @param changed the names of the fields that an update carries beside the version
 */
record Frame(String type, String fields, Set<String> changed) {
    private static final Set<String> TABLE_SIZE = Set.of("unfiltered");

    static Frame snapshot(WindowContent content) {
        return new Frame("snapshot", content.whole().toString().substring(1), Set.of("rows", "unfiltered"));
    }

    static Frame update(WindowContent held, WindowContent now) {
        Slice before = held.slice();
        Slice after = now.slice();
        Document changes = now.besideRows().changesSince(held.besideRows());
        if (!after.rows().equals(before.rows())) {
            List<Document> rows = changedRows(before, after);
            List<String> order = ids(after);
            changes.putIfPresent("rows", rows.isEmpty() ? null : rows)
                    .putIfPresent("order", order.equals(ids(before)) ? null : order);
        }
        Document body =
                new Document().put("version", after.version().toString()).putAll(changes);
        return new Frame("update", body.toString().substring(1), changes.names());
    }

    boolean changesOnlyTableSize() {
        return changed.equals(TABLE_SIZE);
    }

    static String quoted(String id) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(id)) + '"';
    }

    /** It runs for every subscriber, and so only joins text. */
    String text(String quotedId, long seq) {
        return "{\"type\":\"" + type + "\",\"id\":" + quotedId + ",\"seq\":" + seq + "," + fields;
    }

    private static List<Document> changedRows(Slice before, Slice after) {
        Map<String, Slice.Row> held = new HashMap<>();
        before.rows().forEach(row -> held.put(row.id(), row));
        List<Column> columns = after.columns();
        List<Document> changed = new ArrayList<>();
        for (Slice.Row row : after.rows()) {
            Slice.Row old = held.get(row.id());
            if (row.equals(old)) {
                continue;
            }
            changed.add(
                    old == null || row.group() != null
                            ? SliceJson.row(columns, row)
                            : SliceJson.row(
                                    row, SliceJson.data(columns, row).changesSince(SliceJson.data(columns, old))));
        }
        return changed;
    }

    private static List<String> ids(Slice slice) {
        return slice.rows().stream().map(Slice.Row::id).toList();
    }
}
