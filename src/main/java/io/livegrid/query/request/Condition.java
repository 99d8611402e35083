package io.livegrid.query.request;

import io.livegrid.query.Filter;
import io.livegrid.query.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A filter as the caller wrote it, not yet bound to a table. {@link Filter} is the bound form. */
public sealed interface Condition {
    /** Whether this names no other column than {@code name}. */
    default boolean isAbout(String name) {
        if (this instanceof Test test) {
            return test.column().equals(name);
        }
        if (this instanceof Not not) {
            return not.part().isAbout(name);
        }
        List<Condition> parts = this instanceof And and ? and.parts() : ((Or) this).parts();
        return parts.stream().allMatch(part -> part.isAbout(name));
    }

    /**
     * A test of one column.
     *
     * @param value null, a String, BigDecimal or Boolean, or a list of these
     */
    record Test(String column, Operator operator, @Nullable Object value, boolean caseSensitive) implements Condition {}

    record And(List<Condition> parts) implements Condition {}

    record Or(List<Condition> parts) implements Condition {}

    record Not(Condition part) implements Condition {}
}
