package io.livegrid.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table.
 *
 * @param index position among the table's columns, from 0
 * @param options an enum's labels in declared order, also for a list of enums
 * @param definition null for a stored column
 */
public record Column(
        String name,
        int index,
        Type type,
        boolean nullable,
        boolean writable,
        List<String> options,
        Storage storage,
        @Nullable Definition definition) {
    /** How a computed column gets its values. Equal definitions give equal values. */
    public interface Definition {}

    public Column {
        options = List.copyOf(options);
    }

    /** A stored column. */
    public Column(
            String name,
            int index,
            Type type,
            boolean nullable,
            boolean writable,
            List<String> options,
            Storage storage) {
        this(name, index, type, nullable, writable, options, storage, null);
    }

    public boolean isComputed() {
        return definition != null;
    }

    /** Columns are in the keys of the mirror's caches, and a type can be a deep tree. */
    @Override
    public int hashCode() {
        return 31 * name.hashCode() + index;
    }

    /** Whether equal values can be spelled differently, as 1.0 and 1.00 are in a plain {@code numeric}. */
    public boolean hasFreeScale() {
        return type == Type.DECIMAL && storage.precision() == 0;
    }

    /** Whether it is of type {@code other}, and yet sorts and compares by value. Only SQL can do that. */
    public boolean hasOwnOrder() {
        return type == Type.OTHER && storage.type().hasOwnOrder();
    }
}
