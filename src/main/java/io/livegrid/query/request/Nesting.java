package io.livegrid.query.request;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the caller wants rows nested: in groups, in a tree, or not at all.
 *
 * @param tree the column that holds the key of a row's parent
 * @param expanded paths of groups or ids of rows, in the form of {@link Condition.Test#value}
 */
public record Nesting(
        List<String> groupBy, @Nullable String tree, boolean allExpanded, List<?> expanded, boolean footers) {
    public static final Nesting NONE = new Nesting(List.of(), null, false, List.of(), false);
}
