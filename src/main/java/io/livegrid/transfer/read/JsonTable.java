package io.livegrid.transfer.read;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Scratch;
import io.livegrid.transfer.file.StringFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** JSON whose rows are not in one piece: an object of columns, or pandas' split. The cells are copied to disk first. */
final class JsonTable implements FileSource {
    private static final String INDEX = "index";
    private static final Cell.Kind[] KINDS = Cell.Kind.values();

    private final JsonFile file;
    private final boolean byColumn;
    private final List<String> names = new ArrayList<>();
    private final StringFile cells;
    private final StringFile labels;
    /** Whether the rows' labels say more than 0, 1, 2. */
    private boolean labelled;

    private long rows;

    private JsonTable(JsonFile file, boolean byColumn, Scratch scratch) throws IOException {
        this.file = file;
        this.byColumn = byColumn;
        this.cells = new StringFile(scratch);
        this.labels = new StringFile(scratch);
    }

    static JsonTable ofColumns(JsonFile file, Scratch scratch) throws IOException {
        JsonTable table = new JsonTable(file, true, scratch);
        file.parse(parser -> {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                table.addName(parser.currentName(), parser);
                table.readColumn(parser);
            }
        });
        return table;
    }

    static JsonTable ofSplit(JsonFile file, Scratch scratch) throws IOException {
        JsonTable table = new JsonTable(file, false, scratch);
        // The names may come last.
        file.forEachElement("columns", parser -> table.addName(parser.getText(), parser));
        file.forEachElement(INDEX, parser -> table.addLabel(file.cell(parser, parser.currentTokenLocation())));
        file.forEachElement("data", table::readRow);
        if (table.labelled && table.labels.size() != table.rows) {
            throw FileLimits.broken("The index", "it must have a label for each row of data. Mend or remove it.");
        }
        return table;
    }

    @Override
    public List<String> headers() {
        List<String> headers = new ArrayList<>(labelled ? List.of(INDEX) : List.of());
        headers.addAll(names);
        return headers;
    }

    @Override
    public void read(Consumer<FileRow> sink) throws IOException {
        for (long row = 0; row < rows; row++) {
            List<@Nullable Cell> values = new ArrayList<>();
            if (labelled) {
                values.add(decode(labels.get(row)));
            }
            long characters = 0;
            for (int column = 0; column < names.size(); column++) {
                String stored = cells.get(byColumn ? column * rows + row : row * names.size() + column);
                characters += stored.length();
                if (characters > FileLimits.ROW_CHARACTERS) {
                    throw FileLimits.tooLong(place(row + 1));
                }
                values.add(decode(stored));
            }
            sink.accept(new FileRow(row + 1, values));
        }
    }

    @Override
    public String place(long line) {
        return "Row " + line;
    }

    @Override
    public boolean quotesMarkText() {
        return true;
    }

    private void addName(String name, JsonParser parser) {
        if (names.size() == FileLimits.COLUMNS) {
            throw FileLimits.tooManyColumns(JsonFile.at(parser.currentLocation()));
        }
        names.add(name);
    }

    private void addLabel(@Nullable Cell label) throws IOException {
        labelled = labelled || label == null || !label.text().equals(Long.toString(labels.size()));
        labels.add(encode(label));
    }

    private void readColumn(JsonParser parser) throws IOException {
        boolean first = names.size() == 1;
        boolean even = parser.nextToken().isStructStart();
        long size = 0;
        for (; even && !parser.nextToken().isStructEnd(); size++) {
            if (parser.currentToken() == JsonToken.FIELD_NAME) {
                Cell label = new Cell(parser.currentName(), Cell.Kind.BARE);
                if (first) {
                    addLabel(label);
                } else {
                    even = size < labels.size() && labels.get(size).equals(encode(label));
                }
                parser.nextToken();
            }
            cells.add(encode(file.cell(parser, parser.currentTokenLocation())));
        }
        rows = first ? size : rows;
        if (!even || size != rows) {
            throw FileLimits.broken(
                    JsonFile.at(parser.currentLocation()),
                    "the column " + Problem.quote(names.getLast())
                            + " does not have the rows of the first, in their order. Mend it, or give another orient.");
        }
    }

    private void readRow(JsonParser parser) throws IOException {
        JsonLocation start = parser.currentTokenLocation();
        boolean array = parser.currentToken() == JsonToken.START_ARRAY;
        while (array && parser.nextToken() != JsonToken.END_ARRAY) {
            cells.add(encode(file.cell(parser, start)));
        }
        if (cells.size() != ++rows * names.size()) {
            throw FileLimits.broken(
                    JsonFile.at(start), "a row must be an array of " + names.size() + " values, one for each column.");
        }
    }

    private static String encode(@Nullable Cell cell) {
        return cell == null ? "" : (char) List.of(KINDS).indexOf(cell.kind()) + cell.text();
    }

    private static @Nullable Cell decode(String stored) {
        return stored.isEmpty() ? null : new Cell(stored.substring(1), KINDS[stored.charAt(0)]);
    }
}
