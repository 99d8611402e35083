package io.livegrid.transfer.infer;

/** What an import does unasked, and the option {@code without} turns off. Other guesses have options of their own. */
public enum Guess {
    NULLS("nulls"),
    AMOUNTS("amounts"),
    SHORT_YEARS("shortYears"),
    ROUNDING("rounding"),
    COMMENTS("comments"),
    ROW_NAMES("rowNames"),
    WIDENING("widening");

    private final String label;

    Guess(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The end of a note. */
    public String advice() {
        return " If that is wrong, give without=" + label + ".";
    }
}
