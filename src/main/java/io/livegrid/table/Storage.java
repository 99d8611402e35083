package io.livegrid.table;

/**
 * How PostgreSQL holds a column's values.
 *
 * @param baseType the name of the type beneath any domain, and for a list that of its elements
 * @param precision a decimal's declared digits, or 0 if it declares none
 * @param scale a decimal's declared digits after the point
 * @param looseEquality whether the column's collation calls different strings equal
 */
public record Storage(String baseType, boolean domain, int precision, int scale, boolean looseEquality) {

    /** Whether PostgreSQL prints values with trailing blanks that mean nothing. */
    public boolean isPadded() {
        return baseType.equals("bpchar");
    }
}
