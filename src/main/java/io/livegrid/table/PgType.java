package io.livegrid.table;

import java.util.List;
import java.util.Set;

/**
 * A PostgreSQL type with all that it is made of. A domain stands for its base type.
 *
 * @param name a base type's name, and empty for any other
 * @param sql the qualified name, for a cast
 * @param modifier the type modifier or -1; for money, the digits after the point
 * @param point what starts the fraction of money
 * @param parts an array's element, a range's bound, a multirange's range, or a composite's fields
 */
public record PgType(Form form, String name, String sql, int modifier, char point, List<PgType> parts) {
    public enum Form {
        SCALAR,
        ARRAY,
        RANGE,
        MULTIRANGE,
        COMPOSITE
    }

    private static final int MODIFIER_HEADER = 4;
    private static final Set<String> ORDERED =
            Set.of("money", "interval", "timetz", "inet", "cidr", "macaddr", "macaddr8", "pg_lsn", "oid");

    public static PgType scalar(String name) {
        return new PgType(Form.SCALAR, name, name, -1, '.', List.of());
    }

    /** Whether this is the base type of that name, or has it inside. */
    public boolean contains(String baseType) {
        return name.equals(baseType) || parts.stream().anyMatch(part -> part.contains(baseType));
    }

    /** Whether its values travel as text, and yet have an order of their own that only PostgreSQL knows. */
    public boolean hasOwnOrder() {
        return form == Form.RANGE || form == Form.MULTIRANGE || ORDERED.contains(name);
    }

    public boolean isJson() {
        return name.equals("json") || name.equals("jsonb");
    }

    /** The characters that a varchar or char declares, or a negative number. */
    int length() {
        return modifier - MODIFIER_HEADER;
    }

    /** The digits that a numeric declares, or 0. They are the high half of the modifier. */
    public int precision() {
        return name.equals("numeric") && modifier >= MODIFIER_HEADER ? (modifier - MODIFIER_HEADER) >>> 16 : 0;
    }

    /** Those after the point, a signed number in the low 11 bits. */
    public int scale() {
        return precision() == 0 ? 0 : (modifier - MODIFIER_HEADER) << 21 >> 21;
    }
}
