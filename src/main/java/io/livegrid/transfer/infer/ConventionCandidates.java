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
    private @Nullable String disputed;

    /** With {@code given} there is no contest. */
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
        String other = secondFits ? second.read(text) : null;
        firstFits = one != null;
        secondFits = other != null;
        if (fits()) {
            lastToFit = firstFits ? first : second;
        }
        if (disputed == null && one != null && other != null && !one.equals(other)) {
            disputed = text;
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

    /** The convention, if the values prove it. */
    public Optional<T> proven() {
        return firstFits != secondFits ? Optional.of(lastToFit) : Optional.empty();
    }

    /** A value with two meanings, if nothing in the column decides between them. */
    public Optional<String> dispute() {
        return Optional.ofNullable(firstFits && secondFits ? disputed : null);
    }
}
