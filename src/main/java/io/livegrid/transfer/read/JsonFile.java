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
import io.livegrid.transfer.export.JsonExport;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.ExportedValues;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.TextFile;
import io.livegrid.transfer.infer.NumberNotation;
import java.io.IOException;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** A file of JSON: parses it within the limits, and reads its values as cells. */
final class JsonFile {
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

    interface Reading {
        void with(JsonParser parser) throws IOException;
    }

    private final TextFile file;
    private final boolean export;

    JsonFile(TextFile file, String head) {
        this.file = file;
        this.export = head.startsWith(JsonExport.OPENING);
    }

    boolean isExport() {
        return export;
    }

    void parse(Reading reading) throws IOException {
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

    /** Visits the elements of an array in the outermost object, if it has one of that name. */
    void forEachElement(String member, Reading element) throws IOException {
        parse(parser -> {
            parser.nextToken();
            if (enter(parser, member) && parser.currentToken() == JsonToken.START_ARRAY) {
                for (; parser.nextToken() != JsonToken.END_ARRAY; parser.skipChildren()) {
                    element.with(parser);
                }
            }
        });
    }

    /** Moves from an object's start to the value of one of its members. False if it has none of that name. */
    static boolean enter(JsonParser parser, String member) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            boolean found = member.equals(parser.currentName());
            parser.nextToken();
            if (found) {
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }

    /** The value at the parser. {@code row} is where its row starts. */
    @Nullable
    Cell cell(JsonParser parser, JsonLocation row) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> export ? exported(parser) : new Cell(parser.getText(), Cell.Kind.STRING);
            case VALUE_TRUE, VALUE_FALSE -> new Cell(parser.getText(), Cell.Kind.BOOLEAN);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Cell(parser.getText(), Cell.Kind.NUMBER);
            default -> new Cell(nested(parser, row), Cell.Kind.NESTED);
        };
    }

    /** An export writes decimals and bigints as strings, and text that looks like them or like a date with an escape. */
    private static Cell exported(JsonParser parser) throws IOException {
        String text = parser.getText();
        long spelled = parser.currentLocation().getCharOffset()
                - parser.currentTokenLocation().getCharOffset();
        if (spelled > text.length() + 2) {
            return new Cell(text, ExportedValues.hasBounds(text) ? Cell.Kind.STRING : Cell.Kind.TEXT);
        }
        return new Cell(text, text.equals(NumberNotation.POINT.read(text)) ? Cell.Kind.NUMBER : Cell.Kind.STRING);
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

    static void requireShort(JsonParser parser, JsonLocation row) {
        if (parser.currentLocation().getCharOffset() - row.getCharOffset() > FileLimits.ROW_CHARACTERS) {
            throw FileLimits.tooLong(at(row));
        }
    }

    static String at(JsonLocation location) {
        return "Line " + location.getLineNr() + ", column " + location.getColumnNr();
    }
}
