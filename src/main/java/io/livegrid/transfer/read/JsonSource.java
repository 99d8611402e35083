package io.livegrid.transfer.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.TextFile;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON: an array of objects, such an array inside an object, or one object after another as in JSON Lines. */
final class JsonSource implements FileSource {
    private static final int DEEPEST_WRAPPING = 3;
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            // Python writes NaN, and people write comments and a last comma.
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(FileLimits.NESTING)
                    .maxStringLength(FileLimits.ROW_CHARACTERS)
                    .build())
            .build();

    private interface Reading {
        void with(JsonParser parser) throws IOException;
    }

    private final TextFile file;
    private final Map<String, Integer> keys = new LinkedHashMap<>();
    /** The names that lead to the array of rows; none if the rows are at the top. */
    private List<String> path = List.of();

    JsonSource(TextFile file, @Nullable String wanted, Notes notes) throws IOException {
        this.file = file;
        Map<List<String>, Long> arrays = new LinkedHashMap<>();
        parse(parser -> {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                findArrays(parser, List.of(), arrays);
                if (parser.nextToken() != null) {
                    arrays.clear();
                }
            }
        });
        List<String> names =
                arrays.keySet().stream().map(found -> String.join(".", found)).toList();
        if (wanted != null && !names.contains(wanted)) {
            throw Problem.invalid(
                    Pointer.to("sheet"),
                    "There is no array of objects " + Problem.quote(wanted) + ". "
                            + NameSuggestions.advice(wanted, names));
        }
        arrays.entrySet().stream()
                .filter(array ->
                        wanted == null || String.join(".", array.getKey()).equals(wanted))
                .max(Map.Entry.comparingByValue())
                .ifPresent(longest -> {
                    path = longest.getKey();
                    notes.add(
                            "The rows are those of " + Problem.quote(String.join(".", path)) + "; the rest was skipped."
                                    + (names.size() > 1
                                            ? " For another array, give sheet: " + String.join(", ", names) + "."
                                            : ""));
                });
    }

    @Override
    public List<String> headers() {
        return List.copyOf(keys.keySet());
    }

    @Override
    public boolean quotesMarkText() {
        return true;
    }

    @Override
    public void read(Consumer<FileRow> sink) throws IOException {
        parse(parser -> {
            parser.nextToken();
            for (String name : path) {
                while (parser.nextToken() == JsonToken.FIELD_NAME
                        && parser.nextToken() != null
                        && !name.equals(parser.currentName())) {
                    parser.skipChildren();
                }
            }
            do {
                if (parser.currentToken() != JsonToken.START_ARRAY) {
                    sink.accept(row(parser));
                    continue;
                }
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    sink.accept(row(parser));
                }
            } while (path.isEmpty() && parser.nextToken() != null);
        });
    }

    private void parse(Reading reading) throws IOException {
        try (JsonParser parser = JSON.createParser(file.open())) {
            try {
                reading.with(parser);
            } catch (StreamConstraintsException tooMuch) {
                throw FileLimits.exceeded(
                        at(parser.currentLocation()),
                        "JSON nests at most " + FileLimits.NESTING + " deep, a string has at most "
                                + FileLimits.ROW_CHARACTERS + " characters, and a number 1000");
            } catch (JsonProcessingException broken) {
                String cause = broken.getOriginalMessage().split(" \\((?:start marker|for )|: enable |\n", 2)[0];
                throw FileLimits.broken(
                        at(parser.currentLocation()),
                        "this is not valid JSON (" + cause + "). Mend it; if the file was cut off, save it again.");
            }
        }
    }

    /** Notes the length of each array of objects within the object that the parser has entered. */
    private static void findArrays(JsonParser parser, List<String> within, Map<List<String>, Long> arrays)
            throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            List<String> here = Stream.concat(within.stream(), Stream.of(parser.currentName()))
                    .toList();
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT && here.size() < DEEPEST_WRAPPING) {
                findArrays(parser, here, arrays);
            } else if (value == JsonToken.START_ARRAY) {
                long objects = 0;
                for (; parser.nextToken() != JsonToken.END_ARRAY; parser.skipChildren()) {
                    objects += parser.currentToken() == JsonToken.START_OBJECT ? 1 : 0;
                }
                if (objects > 0 && arrays.size() < 100) {
                    arrays.putIfAbsent(here, objects);
                }
            } else {
                parser.skipChildren();
            }
        }
    }

    private FileRow row(JsonParser parser) throws IOException {
        JsonLocation start = parser.currentTokenLocation();
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw FileLimits.broken(at(start), "a row must be an object, such as {\"name\": \"value\"}.");
        }
        List<@Nullable Cell> cells = new ArrayList<>(Collections.nCopies(keys.size(), null));
        BitSet seen = new BitSet();
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            int index = keys.computeIfAbsent(parser.currentName(), added -> keys.size());
            if (index == FileLimits.COLUMNS) {
                throw FileLimits.tooManyColumns(at(start));
            }
            if (seen.get(index)) {
                throw FileLimits.broken(
                        at(parser.currentTokenLocation()),
                        "the row has " + Problem.quote(parser.currentName()) + " twice. Keep one.");
            }
            seen.set(index);
            if (index == cells.size()) {
                cells.add(null);
            }
            cells.set(index, cell(parser, start));
            requireShort(parser, start);
        }
        return new FileRow(start.getLineNr(), cells);
    }

    private static @Nullable Cell cell(JsonParser parser, JsonLocation row) throws IOException {
        return switch (parser.nextToken()) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> new Cell(parser.getText(), Cell.Kind.STRING);
            case VALUE_TRUE, VALUE_FALSE -> new Cell(parser.getText(), Cell.Kind.BOOLEAN);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Cell(parser.getText(), Cell.Kind.NUMBER);
            default -> new Cell(nested(parser, row), Cell.Kind.NESTED);
        };
    }

    private static String nested(JsonParser parser, JsonLocation row) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(text)) {
            int depth = 0;
            do {
                depth += parser.currentToken().isStructStart()
                        ? 1
                        : parser.currentToken().isStructEnd() ? -1 : 0;
                copy.copyCurrentEventExact(parser);
                requireShort(parser, row);
            } while (depth > 0 && parser.nextToken() != null);
        }
        return text.toString();
    }

    private static void requireShort(JsonParser parser, JsonLocation row) {
        if (parser.currentLocation().getCharOffset() - row.getCharOffset() > FileLimits.ROW_CHARACTERS) {
            throw FileLimits.tooLong(at(row));
        }
    }

    private static String at(JsonLocation location) {
        return "Line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
