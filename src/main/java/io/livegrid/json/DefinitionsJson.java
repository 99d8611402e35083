package io.livegrid.json;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.compute.ComputedColumns;
import io.livegrid.query.compute.Definitions;
import io.livegrid.table.Link;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads computed columns, links and titles. Whether they fit their table is checked when they are bound. */
public final class DefinitionsJson {
    private static final int MOST_LINKS = 50;
    private static final int LONGEST_NAME = 200;

    private DefinitionsJson() {}

    public static Definitions ofSettings(Input settings) {
        Input columns = settings.get("columns");
        Map<String, Boolean> searchable = new HashMap<>();
        for (String name : columns.optional(Input::names).orElse(List.of())) {
            columns.get(name).get("searchable").optional(Input::flag).ifPresent(flag -> searchable.put(name, flag));
        }
        return new Definitions(
                computed(settings.get("computed")),
                names(settings.get("links"), MOST_LINKS, "links").stream()
                        .map(name -> link(name, settings.get("links").get(name)))
                        .toList(),
                settings.get("title").optional(Input::text).orElse(null),
                Map.copyOf(searchable));
    }

    /** Expressions by name, in their order. None if the input is absent. */
    public static Map<String, String> computed(Input input) {
        Map<String, String> expressions = new LinkedHashMap<>();
        names(input, ComputedColumns.MOST, "computed columns")
                .forEach(name -> expressions.put(name, input.get(name).text()));
        return Collections.unmodifiableMap(expressions);
    }

    private static List<String> names(Input input, int most, String what) {
        List<String> names = input.optional(Input::names).orElse(List.of());
        if (names.size() > most) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    input.pointer(),
                    "At most " + most + " " + what + " are allowed. Give fewer.");
        }
        for (String name : names) {
            if (name.length() > LONGEST_NAME) {
                throw Problem.invalid(
                        input.get(name).pointer(), "Give a name of at most " + LONGEST_NAME + " characters.");
            }
        }
        return names;
    }

    private static Link link(String name, Input link) {
        link.object("table", "columns", "references");
        if (name.isBlank()) {
            throw Problem.invalid(link.pointer(), "A link needs a name that is not blank.");
        }
        return new Link(
                name, false, link.get("table").text(), texts(link.get("columns")), texts(link.get("references")), null);
    }

    private static List<String> texts(Input input) {
        return input.items().stream().map(Input::text).toList();
    }
}
