package io.livegrid.transfer.infer;

import io.livegrid.json.Document;
import io.livegrid.problem.Problem;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The units and signs of a column's numbers, and whether they agree. */
public final class AmountProfile {
    /** A sign that many currencies share, such as kr or ¥, is shown as written. */
    private static final Map<String, String> CURRENCIES = Map.ofEntries(
            Map.entry("$", "USD"),
            Map.entry("US$", "USD"),
            Map.entry("€", "EUR"),
            Map.entry("£", "GBP"),
            Map.entry("₹", "INR"),
            Map.entry("₽", "RUB"),
            Map.entry("₩", "KRW"),
            Map.entry("₺", "TRY"),
            Map.entry("₪", "ILS"),
            Map.entry("R$", "BRL"),
            Map.entry("zł", "PLN"),
            Map.entry("Kč", "CZK"),
            Map.entry("円", "JPY"));

    private static final Set<String> RUPEES = Set.of("₹", "Rs", "Rs.", "INR");
    private static final int PHONE_DIGITS = 7;

    private @Nullable String example;
    private String unit = "";
    private @Nullable String otherUnit;
    private int places;
    private boolean plain;
    private boolean plainNonZero;
    /** Whether any value is a quantity for sure. +49 is also a dialling code, and (1) a footnote. */
    private boolean certain;

    private boolean negative;
    private boolean phones;

    /** In India, Cr is also a crore, or ten million. */
    private boolean mayBeCrores;

    private boolean debits;

    void observePlain(String text) {
        plain = true;
        plainNonZero = plainNonZero || !text.matches("[0.,]+");
        negative |= text.charAt(0) == '-';
        certain = certain || text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }

    void observe(String text, Amount amount) {
        example = example == null ? text : example;
        if (unit.isEmpty()) {
            unit = amount.unit();
        } else if (!amount.unit().isEmpty() && !hasUnit(amount.unit())) {
            otherUnit = amount.unit();
        }
        int mark = Math.max(amount.number().lastIndexOf('.'), amount.number().lastIndexOf(','));
        places = Math.max(places, mark < 0 ? 0 : amount.number().length() - mark - 1);
        certain |= mark >= 0 || !amount.unit().isEmpty();
        negative |= amount.number().startsWith("-") && !text.startsWith("(");
        phones |= text.startsWith("+") && amount.number().length() >= PHONE_DIGITS;
        mayBeCrores |= (text.endsWith("Cr") || text.endsWith("CR"))
                && (RUPEES.contains(amount.unit()) || !Amount.hasCents(amount.number()));
        debits |= text.endsWith("Dr") || text.endsWith("DR");
        plainNonZero |= amount.unit().isEmpty();
    }

    /** Whether the column's amounts can stand in one column of numbers. */
    boolean fits() {
        return example == null || (conflict().isEmpty() && (certain || negative || (plain && !phones)));
    }

    Optional<String> conflict() {
        if (otherUnit != null) {
            return Optional.of("it mixes " + Problem.quote(unit) + " and " + Problem.quote(otherUnit));
        }
        if (mayBeCrores && !debits) {
            return Optional.of("Cr may mean crore or credit");
        }
        return isPercent() && plainNonZero ? Optional.of("only some of its numbers are percentages") : Optional.empty();
    }

    /** Whether a column that is known to hold numbers may take this one. */
    public boolean admits(Amount amount) {
        return amount.unit().isEmpty()
                ? !mayBeCrores || debits
                : hasUnit(amount.unit()) && conflict().isEmpty();
    }

    public Optional<String> example() {
        return Optional.ofNullable(example);
    }

    /** The currency's code if it is known, or else the unit as written. Empty if there is none. */
    public String unit() {
        return canonical(unit);
    }

    boolean isMoney() {
        return !unit.isEmpty() && !isPercent();
    }

    boolean isPercent() {
        return unit.equals(Amount.PERCENT);
    }

    /** The column's format, as in a table's settings. */
    public Optional<Document> format() {
        if (unit.isEmpty()) {
            return Optional.empty();
        }
        Document format = new Document();
        return Optional.of(
                isPercent()
                        ? format.put("kind", "percent").put("decimals", Math.min(places, 20))
                        : unit().matches(Amount.CODES)
                                ? format.put("kind", "currency").put("currency", unit())
                                : format.put("kind", "number").put("unit", unit));
    }

    private boolean hasUnit(String other) {
        return unit().equals(canonical(other));
    }

    private static String canonical(String unit) {
        return CURRENCIES.getOrDefault(unit, unit);
    }
}
