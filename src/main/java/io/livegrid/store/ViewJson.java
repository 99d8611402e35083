package io.livegrid.store;

import io.livegrid.access.Caller;
import io.livegrid.json.ColumnNameFilter;
import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.json.RawJson;
import io.livegrid.json.SavedQuery;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Problem;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Namespace;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A saved view as JSON: in a request, in an answer, and in the store. */
public final class ViewJson {
    private static final int MOST_BYTES = 256 << 10;
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_DESCRIPTION = 2_000;
    private static final int MOST_ROLES = 100;

    private ViewJson() {}

    /** The view as it opens on the caller's part of the table, as that is now. */
    public static Document answer(SavedView view, Caller caller, Namespace names, Limits limits) {
        boolean ofMoreRows = names.scope().mayHideRows() && view.audience().isEmpty();
        SavedQuery.Opened opened = (ofMoreRows ? view.query().withoutRows() : view.query()).open(names, limits);
        SavedQuery query = new SavedQuery(opened.query(), List.of());
        // A group's path may be a value of another table.
        boolean ofMoreGroups = !view.linkedAudiences().keySet().containsAll(query.linkedWithHiddenRows(names, limits));
        return new Document()
                .put("id", view.id().toString())
                .put("name", view.name())
                .put("description", view.description().isEmpty() ? null : view.description())
                .put("visibility", visibility(view.shared()))
                .put("builtIn", view.builtIn())
                .put("roles", view.roles())
                .put("owner", view.owner())
                .put("editable", view.isEditableBy(caller))
                .put("query", (ofMoreGroups ? query.withoutGroups() : query).json())
                .put("layout", ColumnNameFilter.without(hidden(names), view.layout()))
                .put("notes", opened.notes());
    }

    /** The hidden columns, and those of the settings that need something hidden. */
    private static Set<String> hidden(Namespace names) {
        Set<String> hidden = new HashSet<>(names.definitions().computed().keySet());
        hidden.addAll(names.scope().hidden());
        hidden.removeAll(ComputedColumns.namesOf(names));
        names.table().columnNames().forEach(hidden::remove);
        return hidden;
    }

    /** Checks a request, and gives the change that it asks for. Fields that it leaves out stay, and null resets one. */
    static UnaryOperator<SavedView> change(Input input, Caller caller, Namespace names, Limits limits) {
        input.object("name", "description", "visibility", "builtIn", "roles", "query", "layout")
                .verbatim()
                .within(MOST_BYTES, "A view");
        Optional<String> name =
                input.has("name") ? Optional.of(input.get("name").label(LONGEST_NAME)) : Optional.empty();
        Optional<String> description = given(input, "description", "", field -> field.text(LONGEST_DESCRIPTION));
        Optional<Boolean> shared = given(
                input,
                "visibility",
                false,
                field -> field.oneOf("visibility", List.of(false, true), ViewJson::visibility));
        Optional<Boolean> builtIn = given(input, "builtIn", false, Input::flag);
        Optional<List<String>> roles = given(input, "roles", List.of(), ViewJson::roles);
        Optional<SavedQuery> query =
                given(input, "query", SavedQuery.NONE, field -> SavedQuery.read(field, names, limits));
        Optional<RawJson> layout = given(input, "layout", RawJson.EMPTY, Input::verbatim);
        Set<String> linked =
                query.map(given -> given.linkedWithHiddenRows(names, limits)).orElse(Set.of());
        return old -> {
            Map<String, String> linkedAudiences = new TreeMap<>(old.linkedAudiences());
            linked.forEach(table ->
                    linkedAudiences.putIfAbsent(table, caller.rightsOn(table).audience()));
            boolean isBuiltIn = builtIn.orElse(old.builtIn());
            if (isBuiltIn && !shared.orElse(true)) {
                throw Problem.invalid(
                        input.get("visibility").pointer(), "A builtIn view is shared. Set builtIn to false as well.");
            }
            if (!isBuiltIn && !roles.orElse(List.of()).isEmpty()) {
                throw Problem.invalid(input.get("roles").pointer(), "Only a builtIn view lists roles. Set builtIn.");
            }
            if (!isBuiltIn && !roles.orElse(old.roles()).isEmpty() && shared.isEmpty()) {
                throw Problem.invalid(
                        input.get("builtIn").pointer(),
                        "Only some roles see this view. Say who sees it from now on with visibility.");
            }
            return new SavedView(
                    old.id(),
                    old.owner(),
                    isBuiltIn ? "" : old.audience(),
                    isBuiltIn ? Map.of() : linkedAudiences,
                    name.orElse(old.name()),
                    description.orElse(old.description()),
                    isBuiltIn || shared.orElse(old.shared()),
                    isBuiltIn,
                    isBuiltIn ? roles.orElse(old.roles()) : List.of(),
                    query.orElse(old.query()),
                    layout.orElse(old.layout()));
        };
    }

    static void requireName(Input input) {
        input.get("name").label(LONGEST_NAME);
    }

    static RawJson toStored(SavedView view) {
        Document linked = new Document();
        view.linkedAudiences().forEach(linked::put);
        Document content = new Document()
                .put("audience", view.audience())
                .putIfPresent("linkedAudiences", linked.names().isEmpty() ? null : linked)
                .put("name", view.name())
                .put("description", view.description())
                .put("builtIn", view.builtIn())
                .put("roles", view.roles())
                .put("query", view.query().json())
                .put("searchColumns", view.query().searchColumns())
                .put("layout", view.layout());
        return new RawJson(content.toString()).within(MOST_BYTES, "A view");
    }

    static SavedView fromStored(UUID id, String owner, boolean shared, RawJson json) {
        Input content = json.parse();
        return new SavedView(
                id,
                owner,
                content.get("audience").optional(Input::text).orElse(""),
                content.get("linkedAudiences").optional(ViewJson::texts).orElse(Map.of()),
                content.get("name").text(),
                content.get("description").text(),
                shared,
                content.get("builtIn").flag(),
                roles(content.get("roles")),
                new SavedQuery(
                        content.get("query").verbatim(),
                        content.get("searchColumns").items().stream()
                                .map(Input::text)
                                .toList()),
                content.get("layout").verbatim());
    }

    private static <T> Optional<T> given(Input input, String name, T reset, Function<Input, T> reader) {
        return input.has(name) ? Optional.of(input.get(name).optional(reader).orElse(reset)) : Optional.empty();
    }

    private static Map<String, String> texts(Input object) {
        return object.names().stream()
                .collect(Collectors.toMap(name -> name, name -> object.get(name).text()));
    }

    private static List<String> roles(Input input) {
        return input.list(MOST_ROLES, "roles", role -> role.label(LONGEST_NAME));
    }

    private static String visibility(boolean shared) {
        return shared ? "shared" : "private";
    }
}
