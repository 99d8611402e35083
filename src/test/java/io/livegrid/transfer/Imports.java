package io.livegrid.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import java.util.List;

/** Shorthand for the tests of imports. */
final class Imports {
    private Imports() {}

    static Api api() {
        return Served.MEMORY.api();
    }

    static JsonNode create(String options, byte[] file) {
        return Api.ok(api().upload(Served.newName(), options, file));
    }

    static JsonNode create(String file) {
        return create("", file.getBytes(UTF_8));
    }

    /** The columns as name:type, then each row's values, all without the key that the import added. */
    static String content(JsonNode imported) {
        return content(imported.get("table").asText());
    }

    static String content(String table) {
        String columns = api().describe(table)
                .get("columns")
                .valueStream()
                .map(column ->
                        column.get("name").asText() + ":" + column.get("type").asText())
                .filter(column -> !column.startsWith("_row:"))
                .collect(joining(" "));
        return columns
                + rows(table).stream()
                        .map(row -> " " + row.valueStream().toList())
                        .collect(joining())
                        .replace('"', '\'');
    }

    static List<JsonNode> rows(String table) {
        return api().query(table, "{limit: 10000}")
                .get("rows")
                .valueStream()
                .map(row -> ((ObjectNode) row.get("data")).<JsonNode>without("_row"))
                .toList();
    }

    static String refusal(String options, byte[] file, int status, String code) {
        String table = Served.newName();
        String detail = Api.problem(api().upload(table, options, file), status, code)
                .get("detail")
                .asText();
        Api.problem(api().get(Api.path(table)), 404, "not-found");
        return detail;
    }
}
