package io.livegrid.table;

/** A position in PostgreSQL's log. A state with this version holds no commit that was logged after it. */
public record Version(long position) {
    public static final Version NONE = new Version(0);

    /** Reads PostgreSQL's spelling, {@code 16/B374D848}. */
    public static Version ofLsn(String lsn) {
        int slash = lsn.indexOf('/');
        return new Version(Long.parseLong(lsn, 0, slash, 16) << 32 | Long.parseLong(lsn, slash + 1, lsn.length(), 16));
    }

    public static Version parse(String text) {
        if (!text.matches("[0-7][0-9a-f]{15}")) {
            throw new InvalidValueException("the version of an earlier answer");
        }
        return new Version(Long.parseLong(text, 16));
    }

    public boolean reaches(Version other) {
        return position >= other.position;
    }

    public Version max(Version other) {
        return reaches(other) ? this : other;
    }

    @Override
    public String toString() {
        String digits = Long.toHexString(position);
        return "0".repeat(16 - digits.length()) + digits;
    }
}
