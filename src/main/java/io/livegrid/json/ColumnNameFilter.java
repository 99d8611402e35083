package io.livegrid.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.function.Predicate;

/** Takes column names out of JSON whose shape the server does not know, such as a view's layout. */
public final class ColumnNameFilter {
    private ColumnNameFilter() {}

    /** Drops fields whose name or value is one of the names, and array items that are one or have one as a value. */
    public static RawJson without(Set<String> names, RawJson json) {
        if (names.isEmpty()) {
            return json;
        }
        Input copy = json.parse();
        strip(copy.node(), names);
        return copy.verbatim();
    }

    private static void strip(JsonNode node, Set<String> names) {
        Predicate<JsonNode> isName = value -> value.isTextual() && names.contains(value.textValue());
        if (node instanceof ObjectNode object) {
            object.remove(names).removeIf(isName);
        } else if (node instanceof ArrayNode items) {
            items.removeIf(item ->
                    isName.test(item) || (item.isObject() && item.valueStream().anyMatch(isName)));
        }
        node.forEach(child -> strip(child, names));
    }
}
