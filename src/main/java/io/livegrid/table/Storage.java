package io.livegrid.table;

/**
 * How PostgreSQL holds a column's values.
 *
 * @param baseType the name of the type beneath any domain, and for a list that of its elements
 * @param precision a decimal's declared digits, or 0 if it declares none
 * @param scale a decimal's declared digits after the point
 * @param looseEquality whether the column's collation calls different strings equal
 * @param type the column's whole type, also for a list
 * @param collation the id of a deterministic collation other than the database's, or else 0
 */
public record Storage(
        String baseType, boolean domain, int precision, int scale, boolean looseEquality, PgType type, long collation) {
    public Storage(String baseType, boolean domain, int precision, int scale, boolean looseEquality, PgType type) {
        this(baseType, domain, precision, scale, looseEquality, type, 0);
    }
    /** For a base type that declares no limits but a decimal's. */
    public Storage(String baseType, boolean domain, int precision, int scale, boolean looseEquality) {
        this(baseType, domain, precision, scale, looseEquality, PgType.scalar(baseType));
    }

    public Storage withCollation(long id) {
        return new Storage(baseType, domain, precision, scale, looseEquality, type, id);
    }

    /** Whether PostgreSQL prints values with trailing blanks that mean nothing. */
    public boolean isPadded() {
        return baseType.equals("bpchar");
    }
}
