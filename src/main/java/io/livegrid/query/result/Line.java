package io.livegrid.query.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of a window: a data row, or a group's header or footer. */
public sealed interface Line {
    record Data(Cells cells, Slice.@Nullable Branch branch) implements Line {
        public static Line of(Cells cells) {
            return new Data(cells, null);
        }
    }

    /**
     * A group's header or footer.
     *
     * @param path normalised by {@link Values#identity}
     */
    record Group(List<@Nullable Object> path, long count, boolean expanded, boolean footer, List<Summary> aggregates)
            implements Line {}
}
