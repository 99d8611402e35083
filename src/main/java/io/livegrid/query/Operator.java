package io.livegrid.query;

import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.util.function.Predicate;

/** The operators of a condition, and the columns that each applies to. */
public enum Operator {
    EQ("eq", type -> true),
    NE("ne", type -> true),
    IN("in", type -> true),
    NOT_IN("notIn", type -> true),
    IS_EMPTY("isEmpty", type -> true),
    IS_NOT_EMPTY("isNotEmpty", type -> true),
    LT("lt", Operator::isOrdered),
    LTE("lte", Operator::isOrdered),
    GT("gt", Operator::isOrdered),
    GTE("gte", Operator::isOrdered),
    BETWEEN("between", Operator::isOrdered),
    TIME_BETWEEN("timeBetween", Type::isTimestamp),
    CONTAINS("contains", Operator::isTextual),
    NOT_CONTAINS("notContains", Operator::isTextual),
    STARTS_WITH("startsWith", Operator::isTextual),
    ENDS_WITH("endsWith", Operator::isTextual),
    LIKE("like", Operator::isTextual),
    FUZZY("fuzzy", Operator::isTextual),
    HAS_ANY("hasAny", type -> type == Type.LIST),
    HAS_ALL("hasAll", type -> type == Type.LIST),
    HAS_NONE("hasNone", type -> type == Type.LIST);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas above hold no state.
    private final Predicate<Type> types;

    Operator(String label, Predicate<Type> types) {
        this.label = label;
        this.types = types;
    }

    /** The name in the API. */
    public String label() {
        return label;
    }

    public boolean appliesTo(Type type) {
        return types.test(type);
    }

    public boolean appliesTo(Column column) {
        return appliesTo(column.type()) || (column.hasOwnOrder() && appliesTo(Type.DECIMAL));
    }

    public boolean takesValue() {
        return this != IS_EMPTY && this != IS_NOT_EMPTY;
    }

    private static boolean isOrdered(Type type) {
        return type.isNumber() || type.isTemporal() || type == Type.ENUM;
    }

    private static boolean isTextual(Type type) {
        return type.isText() || type == Type.ENUM;
    }
}
