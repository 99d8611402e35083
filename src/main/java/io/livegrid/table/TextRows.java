package io.livegrid.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A batch of rows in PostgreSQL's text, as UTF-8. A row's cells are ranges of one array, in the order of the table's
 * columns, so that a table can be loaded without a string for each cell.
 */
public final class TextRows {
    /** Stands for the start of a null cell. */
    public static final int NULL = -1;

    private final int width;
    private final byte[][] lines;

    /** For each cell of each row, its start and its end. */
    private final int[] bounds;

    private int count;
    private long bytes;

    public TextRows(int width, int capacity) {
        this.width = width;
        this.lines = new byte[capacity][];
        this.bounds = new int[2 * width * capacity];
    }

    /** From rows whose cells are at the columns' own indexes. */
    public static TextRows of(Table table, List<@Nullable String[]> rows) {
        TextRows batch = new TextRows(table.columns().size(), rows.size());
        int[] cellBounds = new int[2 * batch.width];
        for (@Nullable String[] cells : rows) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int i = 0; i < batch.width; i++) {
                String cell = cells[table.columns().get(i).index()];
                cellBounds[2 * i] = cell == null ? NULL : line.size();
                line.writeBytes(Objects.requireNonNullElse(cell, "").getBytes(UTF_8));
                cellBounds[2 * i + 1] = line.size();
            }
            batch.add(line.toByteArray(), cellBounds);
        }
        return batch;
    }

    /** Keeps the line, and copies the start and the end of each of its cells. */
    public void add(byte[] line, int[] cellBounds) {
        System.arraycopy(cellBounds, 0, bounds, 2 * width * count, 2 * width);
        lines[count++] = line;
        bytes += line.length;
    }

    public int count() {
        return count;
    }

    public boolean isFull() {
        return count == lines.length;
    }

    public long bytes() {
        return bytes;
    }

    public byte[] line(int row) {
        return lines[row];
    }

    /** Where a cell starts in its line, or {@link #NULL}. */
    public int start(int row, int column) {
        return bounds[2 * (width * row + column)];
    }

    public int end(int row, int column) {
        return bounds[2 * (width * row + column) + 1];
    }

    public void clear() {
        Arrays.fill(lines, 0, count, null);
        count = 0;
        bytes = 0;
    }
}
