package io.livegrid.transfer.file;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a file.
 *
 * @param line where it starts in a text file, or its number in a sheet, from 1
 */
public record FileRow(long line, List<@Nullable Cell> cells) {
    /** A short row ends in nulls. */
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
}
