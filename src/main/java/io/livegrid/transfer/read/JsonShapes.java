package io.livegrid.transfer.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.ImportOptions.Orient;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Tells how a JSON file holds its rows, by one read of its outermost object. */
final class JsonShapes {
    private static final int DEEPEST_WRAPPING = 3;
    private static final int MOST_ARRAYS = 100;

    /** The length of each array of objects, by the names that lead to it. */
    private final Map<List<String>, Long> arrays = new LinkedHashMap<>();

    private final JsonMembers members = new JsonMembers();
    private boolean oneObject;
    private boolean featureCollection;

    private JsonShapes() {}

    static FileSource open(JsonFile file, ImportOptions options, Scratch scratch, Notes notes) throws IOException {
        JsonShapes shapes = new JsonShapes();
        file.parse(shapes::survey);
        Orient given = options.orient();
        Orient orient = given != null ? given : options.sheet() != null ? shapes.ofArrays() : shapes.guess();
        if (orient != Orient.RECORDS && !shapes.oneObject) {
            throw Problem.invalid(Pointer.to("orient"), "This orient needs a file of one object. Leave it out.");
        }
        if (orient != Orient.RECORDS && given == null) {
            notes.add("The JSON was read with orient=" + orient.name().toLowerCase(Locale.ROOT)
                    + ". If that is wrong, give orient: records, columns, index, split or geojson.");
        }
        return switch (orient) {
            case RECORDS -> shapes.records(file, options, notes);
            case GEOJSON -> new JsonSource(file, orient, List.of("features"), List.of());
            case INDEX -> new JsonSource(file, orient, List.of(), List.of());
            case COLUMNS -> JsonTable.ofColumns(file, scratch);
            case SPLIT -> JsonTable.ofSplit(file, scratch);
        };
    }

    private Orient guess() {
        if (oneObject && members.names().containsAll(Set.of("columns", "data")) && members.isSplit()) {
            return Orient.SPLIT;
        }
        return oneObject && arrays.isEmpty() && !featureCollection ? members.orient() : ofArrays();
    }

    private Orient ofArrays() {
        return oneObject && featureCollection && members.names().contains("features") ? Orient.GEOJSON : Orient.RECORDS;
    }

    private FileSource records(JsonFile file, ImportOptions options, Notes notes) {
        String wanted = options.sheet();
        List<String> names =
                arrays.keySet().stream().map(found -> String.join(".", found)).toList();
        if (wanted != null && !names.contains(wanted)) {
            throw Problem.invalid(
                    Pointer.to("sheet"),
                    "There is no array of objects " + Problem.quote(wanted) + ". "
                            + NameSuggestions.advice(wanted, names));
        }
        // In pandas' table, the list of columns may be longer than that of rows.
        boolean table = names.containsAll(List.of("schema.fields", "data"));
        List<String> path = wanted == null && table
                ? List.of("data")
                : arrays.entrySet().stream()
                        .filter(array -> wanted == null
                                || String.join(".", array.getKey()).equals(wanted))
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(List.of());
        if (!path.isEmpty()) {
            notes.add("The rows are those of " + Problem.quote(String.join(".", path)) + "; the rest was skipped."
                    + (names.size() > 1 ? " For another array, give sheet: " + String.join(", ", names) + "." : ""));
        }
        return new JsonSource(file, Orient.RECORDS, path, names);
    }

    private void survey(JsonParser parser) throws IOException {
        if (parser.nextToken() == JsonToken.START_OBJECT) {
            surveyObject(parser, List.of());
            oneObject = parser.nextToken() == null;
            if (!oneObject) {
                arrays.clear();
            }
        }
    }

    private void surveyObject(JsonParser parser, List<String> within) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            JsonToken value = parser.nextToken();
            if (within.isEmpty()) {
                members.start(name, value);
                featureCollection |= name.equals("type") && parser.getText().equals("FeatureCollection");
            } else if (within.size() == 1) {
                members.add(name, value);
            }
            if (value == JsonToken.START_OBJECT && within.size() + 1 < DEEPEST_WRAPPING) {
                surveyObject(parser, path(within, name));
            } else if (value == JsonToken.START_ARRAY) {
                surveyArray(parser, path(within, name));
            } else {
                parser.skipChildren();
            }
            if (within.isEmpty()) {
                members.end();
            }
        }
    }

    private void surveyArray(JsonParser parser, List<String> path) throws IOException {
        long objects = 0;
        for (; parser.nextToken() != JsonToken.END_ARRAY; parser.skipChildren()) {
            objects += parser.currentToken() == JsonToken.START_OBJECT ? 1 : 0;
            if (path.size() == 1) {
                members.add("", parser.currentToken());
            }
        }
        if (objects > 0 && arrays.size() < MOST_ARRAYS) {
            arrays.putIfAbsent(path, objects);
        }
    }

    private static List<String> path(List<String> within, String name) {
        return Stream.concat(within.stream(), Stream.of(name)).toList();
    }
}
