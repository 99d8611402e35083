package io.livegrid.transfer.infer;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Two conventions, and which of them fit every value of a column so far. */
public final class ConventionCandidates<T extends Convention> {
    private final T first;
    private final T second;
    private boolean firstFits;
    private boolean secondFits;
    private T lastToFit;
    private @Nullable String ambiguous;

    /** If {@code given} is not null, it is the only candidate. */
    ConventionCandidates(T first, T second, @Nullable T given) {
        this.first = given == null ? first : given;
        this.second = second;
        this.firstFits = true;
        this.secondFits = given == null;
        this.lastToFit = this.first;
    }

    /** The value under a convention that still fits, or null once none does. */
    @Nullable
    String observe(String text) {
        String one = firstFits ? first.read(text) : null;
        boolean same = firstFits && first.isUniversal(text);
        String other = !secondFits ? null : same ? one : second.read(text);
        firstFits = one != null;
        secondFits = other != null;
        if (fits()) {
            lastToFit = firstFits ? first : second;
        }
        if (ambiguous == null && one != null && other != null && !one.equals(other)) {
            ambiguous = text;
        }
        return one != null ? one : other;
    }

    void ruleOut() {
        firstFits = false;
        secondFits = false;
    }

    boolean fits() {
        return firstFits || secondFits;
    }

    /** The one that fits, or else the one that got furthest, so that an error names the value that is really wrong. */
    T best() {
        return lastToFit;
    }

    /** The convention, if the values have ruled out the other. */
    public Optional<T> proven() {
        return firstFits != secondFits ? Optional.of(lastToFit) : Optional.empty();
    }

    /** An ambiguous value, if both conventions still fit the column. */
    public Optional<String> ambiguousValue() {
        return Optional.ofNullable(firstFits && secondFits ? ambiguous : null);
    }
}
