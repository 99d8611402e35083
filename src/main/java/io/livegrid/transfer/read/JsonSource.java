package io.livegrid.transfer.read;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.infer.ImportOptions.Orient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** JSON with an object for each row: in an array, one after another, keyed by id, or as GeoJSON's features. */
final class JsonSource implements FileSource {
    private final JsonFile file;
    private final Orient orient;
    private final List<String> path;
    private final List<String> arrays;
    private final Map<String, Integer> fields = new HashMap<>();
    /** A row's key and a feature's own members, which may have the same names as its fields. */
    private final Map<String, Integer> outerFields = new HashMap<>();

    private final List<String> headers = new ArrayList<>();
    private boolean keyed;

    /**
     * @param path the names that lead to the array of rows; none if the rows are at the top
     * @param arrays the paths that could be chosen
     */
    JsonSource(JsonFile file, Orient orient, List<String> path, List<String> arrays) {
        this.file = file;
        this.orient = orient;
        this.path = path;
        this.arrays = arrays;
    }

    @Override
    public List<String> headers() {
        return headers;
    }

    @Override
    public boolean quotesMarkText() {
        return true;
    }

    @Override
    public boolean mayBeAnExport() {
        return file.isExport();
    }

    @Override
    public List<String> sheets() {
        return arrays;
    }

    @Override
    public void read(Consumer<FileRow> sink) throws IOException {
        if (orient == Orient.INDEX) {
            readKeyed(sink);
            return;
        }
        file.parse(parser -> {
            parser.nextToken();
            for (String name : path) {
                JsonFile.enter(parser, name);
            }
            do {
                if (parser.currentToken() != JsonToken.START_ARRAY) {
                    sink.accept(new Row(parser).read());
                    continue;
                }
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    sink.accept(new Row(parser).read());
                }
            } while (path.isEmpty() && parser.nextToken() != null);
        });
    }

    /** The keys are a column, unless they only count the rows from 0. */
    private void readKeyed(Consumer<FileRow> sink) throws IOException {
        file.parse(parser -> {
            boolean counting = true;
            parser.nextToken();
            for (long row = 0; counting && parser.nextToken() == JsonToken.FIELD_NAME; row++) {
                counting = parser.currentName().equals(Long.toString(row));
                parser.nextToken();
                parser.skipChildren();
            }
            keyed = !counting;
        });
        file.parse(parser -> {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                Cell key = new Cell(parser.currentName(), Cell.Kind.BARE);
                parser.nextToken();
                Row row = new Row(parser);
                if (keyed) {
                    row.put(outerFields, "key", key);
                }
                sink.accept(row.read());
            }
        });
    }

    /** The object at the parser. */
    private final class Row {
        private final JsonParser parser;
        private final JsonLocation start;
        private final List<@Nullable Cell> cells = new ArrayList<>(Collections.nCopies(headers.size(), null));
        private final BitSet seen = new BitSet();

        Row(JsonParser parser) {
            this.parser = parser;
            this.start = parser.currentTokenLocation();
        }

        FileRow read() throws IOException {
            if (parser.currentToken() != JsonToken.START_OBJECT) {
                throw FileLimits.broken(JsonFile.at(start), "a row must be an object, such as {\"name\": \"value\"}.");
            }
            readFields(orient == Orient.GEOJSON);
            return new FileRow(start.getLineNr(), cells);
        }

        private void readFields(boolean feature) throws IOException {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                JsonToken value = parser.nextToken();
                if (feature && name.equals("properties") && value == JsonToken.START_OBJECT) {
                    readFields(false);
                } else if (feature && (name.equals("type") || value == JsonToken.VALUE_NULL)) {
                    parser.skipChildren();
                } else {
                    put(feature ? outerFields : fields, name, file.cell(parser, start));
                }
                JsonFile.requireShort(parser, start);
            }
        }

        void put(Map<String, Integer> places, String name, @Nullable Cell cell) {
            int index = places.computeIfAbsent(name, added -> headers.size());
            if (index == FileLimits.COLUMNS) {
                throw FileLimits.tooManyColumns(JsonFile.at(start));
            }
            if (seen.get(index)) {
                throw FileLimits.broken(
                        JsonFile.at(parser.currentTokenLocation()),
                        "the row has " + Problem.quote(name) + " twice. Keep one.");
            }
            seen.set(index);
            if (index == headers.size()) {
                headers.add(name);
                cells.add(null);
            }
            cells.set(index, cell);
        }
    }
}
