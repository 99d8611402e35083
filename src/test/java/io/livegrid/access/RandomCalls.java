package io.livegrid.access;

import static java.util.stream.Collectors.joining;

import io.livegrid.testing.Api;
import io.livegrid.testing.Json;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random requests for every route, which name hidden rows and columns as often as others. */
final class RandomCalls {
    /** A request. In its path, TABLE stands for the table. */
    record Call(String method, String path, String body) {}

    static final int ROWS = 60;
    private static final List<String> COLUMNS = List.of("id", "price", "name", "tenant_id", "place", "parent", "tags");
    private static final List<String> WORDS = List.of("ash", "birch", "cedar", "elm", "fir", "oak");

    /** By method and path template. Routes for views and settings, which hold no rows, are in {@link SharingIT}. */
    final Map<String, Supplier<Call>> byRoute = new TreeMap<>();

    private final Random random;
    private int nextId = 1_000;

    RandomCalls(Random random) {
        this.random = random;
        add("GET", "", () -> "", () -> "");
        add("GET", "/settings", () -> "", () -> "");
        add("POST", "/query", () -> "", this::query);
        add("POST", "/values", () -> "", () -> "{column: '%s', query: %s}".formatted(column(), query()));
        add("GET", "/rows", this::shortForm, () -> "");
        add("GET", "/export", this::shortForm, () -> "");
        add("POST", "/export", () -> "?format=" + pick(List.of("csv", "json")), () -> "{query: %s}".formatted(query()));
        add(
                "POST",
                "/ag-grid",
                () -> "",
                () -> "{startRow: 0, endRow: 50, sortModel: [{colId: '%s', sort: 'desc'}]}".formatted(column()));
        add(
                "POST",
                "/tanstack",
                () -> "",
                () -> "{globalFilter: '%s', sorting: [{id: '%s'}]}".formatted(word(), column()));
        add(
                "POST",
                "/mui",
                () -> "",
                () -> "{start: 0, end: 49, filterModel: {items: [{field: '%s', operator: 'isNotEmpty'}]}}"
                        .formatted(column()));
        add("POST", "/translate", () -> "?grid=tanstack", () -> "{sorting: [{id: '%s'}]}".formatted(column()));
        add("GET", "/tablecn", this::tablecnParameters, () -> "");
        add("GET", "/rows/{id}", () -> "", () -> "");
        add("DELETE", "/rows/{id}", () -> "", () -> "");
        add("POST", "/rows", () -> "", () -> "{id: %d, parent: %d, %s}".formatted(nextId++, id(), cell()));
        add("PATCH", "/rows/{id}", () -> "", () -> "{set: {%s}, expect: {%s}}".formatted(cell(), maybe(cell())));
        add(
                "PATCH",
                "/rows",
                () -> "",
                () -> "[{id: %d, set: {%s}}, {id: %d, set: {%s}}]".formatted(id(), cell(), id(), cell()));
        add("POST", "/rows/{id}/move", () -> "", () -> "{%s: %d}".formatted(pick(List.of("before", "after")), id()));
        add("GET", "/row", this::idParameter, () -> "");
        add("DELETE", "/row", this::idParameter, () -> "");
        add("PATCH", "/row", this::idParameter, () -> "{set: {%s}}".formatted(cell()));
        add("POST", "/row/move", this::idParameter, () -> "{after: %d}".formatted(id()));
        add(
                "POST",
                "/bulk",
                () -> "",
                () -> "{selection: {ids: [%d, %d]}, expectCount: %d, %s}"
                        .formatted(
                                id(),
                                id(),
                                random.nextInt(3),
                                random.nextInt(4) == 0 ? "delete: true" : "set: {" + cell() + "}"));
        byRoute.put(
                "POST /api/imports",
                () -> new Call(
                        "POST",
                        "/api/imports?table=TABLE&mode=" + pick(List.of("append", "upsert", "append&preview=true")),
                        "id,%s\n%d,%d\n%d,%d\n"
                                .formatted(pick(List.of("name", "place", "price")), nextId++, id(), nextId++, id())));
    }

    String query() {
        return Stream.of(
                        "filter: {%s: [%s, {not: %s}]}".formatted(pick(List.of("and", "or")), condition(), condition()),
                        "search: '%s'".formatted(search()),
                        "sort: [{id: '%s', desc: true}]".formatted(column()),
                        "aggregates: {%s: ['sum', 'median', 'unique']}"
                                .formatted(pick(List.of("id", "place", "price"))),
                        "facets: ['%s', 'tags']".formatted(column()),
                        "pinned: [%d, %d, %d]".formatted(id(), id(), id()),
                        "selection: {all: true, except: [%d, %d]}".formatted(id(), id()),
                        "offset: " + random.nextInt(20),
                        pick(List.of(
                                "tree: 'parent', expanded: true",
                                "groupBy: ['%s'], expanded: true".formatted(column()))))
                .filter(part -> random.nextInt(3) == 0)
                .collect(joining(", ", "{", "}"));
    }

    String row(int id) {
        return "(%d, %d, '%s', %s, %d, %d, '{%s}')"
                .formatted(
                        id,
                        id(),
                        word(),
                        pick(List.of("'a'", "'a'", "'a'", "'b'", "'b'", "'b'", "NULL")),
                        id,
                        id(),
                        word());
    }

    private void add(String method, String route, Supplier<String> parameters, Supplier<String> body) {
        byRoute.put(method + " /api/tables/{table}" + route, () -> {
            String json = body.get();
            return new Call(
                    method,
                    "/api/tables/TABLE" + route.replace("{id}", "" + id()) + parameters.get(),
                    json.isEmpty() ? "" : Json.json(json).toString());
        });
    }

    private String idParameter() {
        return "?id=" + id();
    }

    private String shortForm() {
        return "?sort=" + column() + "&q=" + Api.encode(search());
    }

    private String search() {
        return pick(List.of("", "a", "b", word(), "" + id(), "price:>20", "prise:1", "-tenant_id:b", "place:>9 OR e"));
    }

    private String condition() {
        return pick(List.of(
                "{column: '%s', op: 'gt', value: %d}".formatted(pick(List.of("id", "place", "price")), id()),
                "{column: '%s', op: 'contains', value: 'b'}".formatted(pick(List.of("name", "name", "tenant_id")))));
    }

    private String cell() {
        return pick(List.of("name: '" + word() + "'", "tags: ['" + word() + "']", "parent: " + id(), "price: " + id()));
    }

    private String maybe(String part) {
        return random.nextBoolean() ? part : "";
    }

    private int id() {
        return 1 + random.nextInt(ROWS);
    }

    private String word() {
        return pick(WORDS);
    }

    private String tablecnParameters() {
        String sort = "?sort=" + Api.encode("[{\"id\":\"" + column() + "\"}]");
        return random.nextBoolean() ? sort : sort + "&" + Api.encode(column()) + "=1";
    }

    private String column() {
        return pick(COLUMNS);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
