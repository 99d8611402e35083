package io.livegrid.options;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.access.Rule;
import io.livegrid.access.Rules;
import io.livegrid.problem.NameSuggestions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** The access rules in a configuration file. Unlike an option, a key with no value is a mistake: it would open a table. */
record RulesYaml(Path file) {
    private static final List<String> KEYS = List.of("read", "write", "rows", "columns");

    Rules read(String path, JsonNode tables) {
        return new Rules(map(path, tables, this::rule));
    }

    private Rule rule(String path, JsonNode rule) {
        for (String key : map(path, rule, (at, value) -> value).keySet()) {
            if (!KEYS.contains(key)) {
                throw new BadStart(
                        "Unknown key " + path + "." + key + " in " + file + ". " + NameSuggestions.advice(key, KEYS));
            }
        }
        return new Rule(
                rule.has("read") ? roles(path + ".read", rule.get("read")) : Set.of(),
                rule.has("write") ? roles(path + ".write", rule.get("write")) : Set.of(),
                rule.has("rows") ? map(path + ".rows", rule.get("rows"), this::name) : Map.of(),
                rule.has("columns") ? map(path + ".columns", rule.get("columns"), this::roles) : Map.of());
    }

    private Set<String> roles(String path, JsonNode roles) {
        if (!roles.isArray()) {
            throw mustBe(path, "a list of roles, such as [viewer, editor]");
        }
        return roles.valueStream().map(role -> name(path, role)).collect(Collectors.toUnmodifiableSet());
    }

    private String name(String path, JsonNode name) {
        if (!name.isTextual() || name.textValue().isBlank()) {
            throw mustBe(path, "given as a name, in quotes if it looks like a number");
        }
        return name.textValue();
    }

    private <T> Map<String, T> map(String path, JsonNode section, BiFunction<String, JsonNode, T> reader) {
        if (!section.isObject()) {
            throw mustBe(path, "a section with keys under it");
        }
        Map<String, T> read = new HashMap<>();
        section.properties()
                .forEach(
                        entry -> read.put(entry.getKey(), reader.apply(path + "." + entry.getKey(), entry.getValue())));
        return Map.copyOf(read);
    }

    private BadStart mustBe(String path, String expected) {
        return new BadStart(path + " in " + file + " must be " + expected + ".");
    }
}
