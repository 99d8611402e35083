package io.livegrid.query.expression;

/**
 * What a {@link Expression.Call} does. Unless a constant says otherwise, its operands have one type, and it gives null if
 * any of them is null. It also gives null wherever PostgreSQL would raise an error.
 */
public enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    /** Of decimals or floats. */
    DIVIDE,
    /** Of whole numbers or decimals. */
    MODULO,
    ABS,
    /** A float to the nearest even whole number, or a decimal half up to the places in the second operand. */
    ROUND,
    FLOOR,
    CEIL,
    /** A decimal, unless it has too many digits to compute with. */
    BOUNDED,
    /** These two skip nulls. */
    GREATEST,
    LEAST,
    EQ,
    NE,
    LT,
    LE,
    GT,
    GE,
    /** Whether the first operand equals another. This and the next two have three-valued logic. */
    IN,
    AND,
    OR,
    NOT,
    IS_NULL,
    /** Pairs of a condition and its result, then the result for when none holds. */
    CASE,
    COALESCE,
    NULLIF,
    CONCAT,
    /** Skips the null operands after the first, which is the separator. */
    CONCAT_WS,
    LOWER,
    UPPER,
    LENGTH,
    TRIM,
    LEFT,
    RIGHT,
    REPLACE,
    SPLIT_PART,
    /** A unit's name, and a date or timestamp. */
    TRUNCATE,
    /** A field's name, and a date, time or timestamp. */
    EXTRACT,
    ADD_DAYS,
    DAYS_BETWEEN,
    /** JSON, and a key or an index. It gives JSON, or text if that is the call's type. */
    JSON_PART,
    /** Converts its operand to the call's type. */
    CAST
}
