package io.livegrid.query.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an engine found at one place of a window. */
public sealed interface Line {
    record Data(Cells cells, Slice.@Nullable Branch branch) implements Line {
        public static Line of(Cells cells) {
            return new Data(cells, null);
        }
    }

    /**
     * A group's line or its footer.
     *
     * @param path in the form of {@link Values#identity}
     */
    record Group(List<@Nullable Object> path, long count, boolean expanded, boolean footer, List<Summary> aggregates)
            implements Line {}
}
