package io.livegrid.transfer.read;

import com.fasterxml.jackson.core.JsonToken;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.infer.ImportOptions.Orient;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Compares the members of a JSON object, to tell whether they are columns, rows, or the fields of one row. */
final class JsonMembers {
    /** A number or a date, as a data frame's rows have and its columns seldom do. */
    private static final Pattern ROW_LABEL = Pattern.compile("-?[0-9][-0-9T:.Z]*");

    private final Set<String> names = new HashSet<>();
    private final Set<String> firstKeys = new HashSet<>();
    private long count;
    private long arrays;
    private long objects;
    private long related;
    private boolean labelledOutside = true;
    private boolean labelledInside = true;
    private boolean sameKeys = true;
    /** Whether each member holds values of one type, as a column does. */
    private boolean eachOfOneType = true;

    private boolean dataIsRows = true;
    private final Set<JsonToken> types = new HashSet<>();
    private long firstSize;
    private int firstHash;

    private String name = "";
    private long size;
    private long shared;
    private int hash;
    private final Set<JsonToken> ownTypes = new HashSet<>();

    void start(String member, JsonToken value) {
        name = member;
        if (++count <= FileLimits.COLUMNS) {
            names.add(member);
        }
        arrays += value == JsonToken.START_ARRAY ? 1 : 0;
        objects += value == JsonToken.START_OBJECT ? 1 : 0;
        labelledOutside = labelledOutside && ROW_LABEL.matcher(member).matches();
        size = 0;
        shared = 0;
        hash = 0;
        ownTypes.clear();
        if (member.equals("data") || member.equals("columns")) {
            dataIsRows &= value == JsonToken.START_ARRAY;
        }
    }

    /** A field or element of the current member. An element has an empty key. */
    void add(String key, JsonToken value) {
        if (count == 1 && size < FileLimits.COLUMNS) {
            firstKeys.add(key);
        }
        size++;
        shared += firstKeys.contains(key) ? 1 : 0;
        hash = 31 * hash + key.hashCode();
        labelledInside = labelledInside && ROW_LABEL.matcher(key).matches();
        dataIsRows &=
                name.equals("data") ? value == JsonToken.START_ARRAY : !name.equals("columns") || value.isScalarValue();
        if (value != JsonToken.VALUE_NULL) {
            ownTypes.add(
                    value.isNumeric() ? JsonToken.VALUE_NUMBER_INT : value.isBoolean() ? JsonToken.VALUE_TRUE : value);
        }
    }

    void end() {
        if (count == 1) {
            firstSize = size;
            firstHash = hash;
        }
        sameKeys &= size == firstSize && hash == firstHash;
        related += size > 0 && shared * 2 >= Math.min(size, firstSize) && shared > 0 ? 1 : 0;
        eachOfOneType &= ownTypes.size() <= 1;
        types.addAll(ownTypes);
    }

    /** The first ones. */
    Set<String> names() {
        return names;
    }

    /** Whether "columns" holds names, and "data" arrays. */
    boolean isSplit() {
        return dataIsRows;
    }

    Orient orient() {
        boolean couldBeColumns = sameKeys && firstSize > 0 && count <= FileLimits.COLUMNS;
        if (arrays == count) {
            return couldBeColumns && count > 1 && firstSize > 1 ? Orient.COLUMNS : Orient.RECORDS;
        }
        if (objects < count) {
            return Orient.RECORDS;
        }
        if (couldBeColumns && (labelledInside || (!labelledOutside && eachOfOneType && types.size() > 1))) {
            return Orient.COLUMNS;
        }
        return (count > 1 || labelledOutside) && related * 10 >= count * 9 ? Orient.INDEX : Orient.RECORDS;
    }
}
