package io.livegrid.transfer.file;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row of a file.
 *
 * @param line where it starts in a text file, or its number in a sheet, from 1
 */
public record FileRow(long line, List<@Nullable Cell> cells) {
    /** Null beyond the end of a short row. */
    @Nullable
    public Cell get(int index) {
        return index < cells.size() ? cells.get(index) : null;
    }

    public boolean isFilled(int index) {
        Cell cell = get(index);
        return cell != null && !cell.trimmed().isEmpty();
    }

    /** The cells up to the last that is not blank. */
    public int width() {
        int width = cells.size();
        while (width > 0 && !isFilled(width - 1)) {
            width--;
        }
        return width;
    }

    public int filled() {
        return (int) IntStream.range(0, cells.size()).filter(this::isFilled).count();
    }

    /** A cell's text without the blanks around it, which is empty for null. */
    public String text(int index) {
        Cell cell = get(index);
        return cell == null ? "" : cell.trimmed();
    }

    /** Whether an empty line lies between an earlier row and this one. */
    public boolean isApartFrom(FileRow previous) {
        long breaks = previous.cells.stream()
                .mapToLong(cell -> cell == null
                        ? 0
                        : cell.text().chars().filter(next -> next == '\n').count())
                .sum();
        return line > previous.line + breaks + 1;
    }
}
