package io.livegrid.table;

/** The kinds of column. Each constant names the Java class that holds its values. */
public enum Type {
    /** {@code String}. */
    TEXT("text"),
    /** {@code Long}. */
    INTEGER("integer"),
    /** {@code Long}. */
    BIGINT("bigint"),
    /** {@link Decimal}. */
    DECIMAL("decimal"),
    /** {@code Double}, never negative zero. A {@code real} is the double that its text spells. */
    FLOAT("float"),
    /** {@code Boolean}. */
    BOOLEAN("boolean"),
    /** {@code Long}, as {@link Times} counts days. */
    DATE("date"),
    /** {@code Long}, microseconds since midnight. */
    TIME("time"),
    /** {@code Long}, as {@link Times} counts microseconds. */
    TIMESTAMP("timestamp"),
    /** {@code Long}, as {@link Times} counts microseconds. */
    LOCAL_TIMESTAMP("localTimestamp"),
    /** {@code String}, the label. */
    ENUM("enum"),
    /** {@link TextList}. */
    LIST("list"),
    /** {@code String}, PostgreSQL's text form. */
    OTHER("other");

    private final String label;

    Type(String label) {
        this.label = label;
    }

    /** The name in the API. */
    public String label() {
        return label;
    }

    public boolean isNumber() {
        return isWhole() || this == DECIMAL || this == FLOAT;
    }

    public boolean isWhole() {
        return this == INTEGER || this == BIGINT;
    }

    public boolean isTimestamp() {
        return this == TIMESTAMP || this == LOCAL_TIMESTAMP;
    }

    public boolean isTemporal() {
        return isTimestamp() || this == DATE || this == TIME;
    }

    public boolean isText() {
        return this == TEXT || this == OTHER;
    }
}
