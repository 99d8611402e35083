package io.livegrid.rest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.livegrid.json.DefinitionsJson;
import io.livegrid.json.Input;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The parameters of a URL. As with JSON, an unknown one is an error, so that a slip never passes for a filter. */
public final class Parameters {
    private final String path;
    private final Map<String, String> values = new LinkedHashMap<>();

    /** Names that start with an underscore are let through, since clients add such to get past caches. */
    public Parameters(String uri, String... known) {
        this(uri.split("\\?", 2));
        requireOnly(List.of(known));
    }

    /** @param halves the path, and perhaps the query string */
    private Parameters(String[] halves) {
        this.path = halves[0];
        for (String pair : halves.length == 1 ? new String[0] : halves[1].split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0]);
            if (!name.isEmpty() && !name.startsWith("_")) {
                add(name, parts.length == 1 ? "" : decode(parts[1]));
            }
        }
    }

    /** For a route whose parameters depend on its table. It must call {@link #requireOnly} later. */
    public static Parameters unchecked(String uri) {
        return new Parameters(uri.split("\\?", 2));
    }

    public void requireOnly(List<String> known) {
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw Problem.invalid(
                        Pointer.to(name),
                        "There is no parameter " + Problem.quote(name) + ". " + NameSuggestions.advice(name, known));
            }
        }
    }
    /** The computed columns, which come as JSON. */
    public Map<String, String> computed() {
        return DefinitionsJson.computed(Input.parse(get("computed").orElse(""), Pointer.to("computed")));
    }

    /** An empty value counts as none, as forms send it. */
    public Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name)).filter(value -> !value.isEmpty());
    }

    /** A value that must be given, and may be empty. */
    public String required(String name) {
        return Optional.ofNullable(values.get(name))
                .orElseThrow(() -> Problem.invalid(Pointer.to(name), "The parameter " + name + " is missing. Add it."));
    }

    /** The choice whose name, in lower case, the parameter gives. */
    public <T> Optional<T> choice(String name, T[] choices) {
        List<String> labels = Stream.of(choices)
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
        return get(name).map(given -> {
            int index = labels.indexOf(given.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw Problem.invalid(
                        Pointer.to(name),
                        name + " cannot be " + Problem.quote(given) + ". Use one of " + String.join(", ", labels)
                                + ".");
            }
            return choices[index];
        });
    }

    public long number(String name, long least, long usual) {
        String text = get(name).orElse(Long.toString(usual));
        if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) < least) {
            throw Problem.invalid(
                    Pointer.to(name),
                    name + " is " + Problem.quote(text) + ". Give a whole number, " + least + " or more.");
        }
        return Long.parseLong(text);
    }

    /** The same URL, with one parameter in place of some others. */
    String urlWith(String name, String value, String... dropped) {
        Map<String, String> changed = new LinkedHashMap<>(values);
        List.of(dropped).forEach(changed::remove);
        changed.put(name, value);
        return changed.entrySet().stream()
                .map(each -> each.getKey() + "=" + URLEncoder.encode(each.getValue(), UTF_8))
                .collect(joining("&", path.replace(">", "%3E") + "?", ""));
    }

    private void add(String name, String value) {
        if (values.put(name, value) != null) {
            throw Problem.invalid(Pointer.to(name), name + " is given twice. Give it once.");
        }
    }

    /** Bytes that a client left unescaped arrive as one character each, and are UTF-8 like the escaped ones. */
    private static String decode(String text) {
        return new String(
                URLDecoder.decode(text, StandardCharsets.ISO_8859_1).getBytes(StandardCharsets.ISO_8859_1), UTF_8);
    }
}
