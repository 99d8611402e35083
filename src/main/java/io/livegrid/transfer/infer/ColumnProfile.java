package io.livegrid.transfer.infer;

import io.livegrid.problem.Problem;
import io.livegrid.table.Decimal;
import io.livegrid.table.Floats;
import io.livegrid.table.Type;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.ExportedValues;
import io.livegrid.transfer.file.JsonLists;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tracks which types fit all the values seen so far in one column. */
public final class ColumnProfile {
    private static final int FLOAT_DIGITS = 15;
    /** Beyond this exponent a column becomes float, since a decimal would print with too many zeros. */
    private static final int LARGE_EXPONENT = 30;

    private static final int SAMPLE = 200;
    private static final int MOST_MARKS_NAMED = 5;

    public final ConventionCandidates<NumberNotation> numbers;
    public final ConventionCandidates<DateOrder> dates;
    public final AmountProfile amounts = new AmountProfile();

    private final ImportOptions options;
    private final boolean exported;
    private final boolean readsNulls;
    private final boolean readsAmounts;
    private final Set<String> nullMarks = new LinkedHashSet<>();

    /** Those that are neither blank nor a mark for null. */
    private long values;

    private boolean emptyTexts;
    private int sampledWithDigits;
    private @Nullable String firstMisfit;
    private boolean allQuoted = true;
    private boolean booleans = true;
    private boolean times = true;
    private boolean lists = true;
    private boolean nested = true;

    private Type width = Type.INTEGER;
    private final Set<NumberNotation> withFractions = EnumSet.noneOf(NumberNotation.class);
    private boolean largeExponents;
    private boolean longDigits;
    /** Whether any value is certainly a number. 192.168.100.200 and 030 123 456 only look like grouped digits. */
    private boolean quantities;

    private boolean unquotedNumbers;

    private boolean days;
    private boolean clocks;
    private boolean offsets;
    private final ShortYears shortYears = new ShortYears();
    private boolean rounded;

    ColumnProfile(ImportOptions options, boolean exported) {
        this.options = options;
        this.exported = exported;
        this.readsNulls = options.allows(Guess.NULLS);
        this.readsAmounts = options.allows(Guess.AMOUNTS);
        this.numbers = new ConventionCandidates<>(NumberNotation.POINT, NumberNotation.COMMA, options.decimal());
        this.dates = new ConventionCandidates<>(DateOrder.DMY, DateOrder.MDY, options.dateOrder());
    }

    /** Whether an import could read this text as a boolean, number, date or time. */
    public static boolean looksTyped(String text) {
        return isBoolean(text)
                || NumberNotation.POINT.read(text) != null
                || NumberNotation.COMMA.read(text) != null
                || DateOrder.time(text) != null
                || DateOrder.DMY.read(text) != null
                || DateOrder.MDY.read(text) != null;
    }

    void observe(Cell cell) {
        String text = cell.trimmed();
        if (text.isEmpty()) {
            emptyTexts |= cell.kind() != Cell.Kind.BARE;
            return;
        }
        if (meansNull(cell, text)) {
            if (nullMarks.size() < MOST_MARKS_NAMED) {
                nullMarks.add(text);
            }
            return;
        }
        values++;
        if (firstMisfit != null && values > SAMPLE) {
            return;
        }
        if (cell.kind() == Cell.Kind.TEXT) {
            times = false;
            lists = false;
            numbers.ruleOut();
            dates.ruleOut();
        }
        allQuoted &= cell.kind() == Cell.Kind.QUOTED;
        booleans = booleans && (cell.kind() == Cell.Kind.BOOLEAN || (cell.isUntyped() && isBoolean(text)));
        nested &= cell.kind() == Cell.Kind.NESTED;
        lists = lists && (JsonLists.read(text) != null || ExportedValues.hasBounds(text));
        times = times && DateOrder.time(text) != null;
        if (numbers.fits()) {
            observeNumber(cell, text);
        }
        String moment = dates.fits() ? dates.observe(text) : null;
        if (moment != null && !moment.endsWith("infinity")) {
            boolean zoned = DateOrder.hasOffset(moment);
            offsets |= zoned;
            clocks |= !zoned && moment.indexOf(':') > 0;
            days |= moment.indexOf(':') < 0;
            shortYears.observe(text);
        }
        rounded = rounded || ((moment != null || times) && DateOrder.needsRounding(text));
        sampledWithDigits += values <= SAMPLE && (looksTyped(text) || isAmount(text)) ? 1 : 0;
        if (firstMisfit == null && !(booleans || times || lists || nested || numbers.fits() || dates.fits())) {
            firstMisfit = text;
        }
    }

    /** As {@link #looksTyped}, but quick for words, and so blind to dates that start with one. */
    public static boolean mayLookTyped(String written) {
        String text = Cell.trim(written);
        return !text.isEmpty()
                && (isBoolean(text)
                        || NumberNotation.isNotFinite(text)
                        || (!Character.isLetter(text.charAt(0)) && looksTyped(text)));
    }

    /** Whether an import could read this text as a number with a unit or sign. */
    public static boolean isAmount(String text) {
        Amount amount = Amount.of(text);
        return amount != null
                && (amount.read(NumberNotation.POINT) != null || amount.read(NumberNotation.COMMA) != null);
    }

    /** Whether a cell, with this trimmed text, is null in a column that does not hold text. */
    public boolean meansNull(Cell cell, String text) {
        if (!readsNulls || !NullMarks.has(text)) {
            return false;
        }
        // JSON has null for a missing value, so the string "NaN" is the number, as exports write it.
        boolean isNaN = text.equals("NaN") && (exported || cell.kind() == Cell.Kind.STRING);
        return !isNaN && !(exported && cell.kind() != Cell.Kind.BARE);
    }

    /** Null for a plain number, and for what is no amount. */
    public @Nullable Amount amount(Cell cell, String text) {
        return readsAmounts && cell.isUntyped() && !(exported && cell.kind() == Cell.Kind.QUOTED)
                ? Amount.of(text)
                : null;
    }

    public boolean isEmpty() {
        return values == 0 && nullMarks.isEmpty();
    }

    long values() {
        return values;
    }

    /** Whether the values so far are numbers or dates. */
    boolean isTyped() {
        return values > 0 && (numbers.fits() || dates.fits());
    }

    /** Whether it holds numbers, of which some certainly had no quotes. One with a comma may have needed them. */
    boolean hasUnquotedNumbers() {
        return unquotedNumbers && numbers.fits();
    }

    /** The first few. */
    public Set<String> nullMarks() {
        return nullMarks;
    }

    public boolean exceedsInteger() {
        return width != Type.INTEGER;
    }

    /** Whether a column that is known to hold times may round this one. */
    public boolean admitsTime(String text) {
        return options.allows(Guess.ROUNDING) || !DateOrder.needsRounding(text);
    }

    public boolean needsRounding() {
        return rounded;
    }

    /** Why a column that is mostly numbers or dates is text. */
    public Optional<String> whyText() {
        if (values == 0 || sampledWithDigits * 2L < Math.min(values, SAMPLE)) {
            return Optional.empty();
        }
        if (firstMisfit == null && !amounts.fits()) {
            return amounts.conflict().or(() -> amounts.example().map(text -> Problem.quote(text) + " may be a code"));
        }
        return Optional.of(
                firstMisfit != null
                        ? "it holds " + Problem.quote(firstMisfit)
                        : "the file marks it as text, or its values are not all of one kind");
    }

    public boolean hasShortYears() {
        return shortYears.any();
    }

    /** Whether it has two-digit years that are read only if {@code dateOrder} is given. */
    public boolean hasDoubtfulYears() {
        return options.dateOrder() == null
                && shortYears.any()
                && (shortYears.areDoubtful() || !options.allows(Guess.SHORT_YEARS));
    }

    /** The same, for a column that is known to hold dates. */
    public boolean mayHaveYearFirst() {
        return hasDoubtfulYears() && (shortYears.fitYearFirst() || !options.allows(Guess.SHORT_YEARS));
    }

    /** The narrowest type that loses nothing, if numbers are read by this notation. */
    public Type type(boolean quotesMarkText, NumberNotation notation) {
        boolean fractions = withFractions.contains(notation) || amounts.isPercent();
        boolean marked = quotesMarkText && allQuoted && amounts.unit().isEmpty();
        if (values == 0 || (quotesMarkText && emptyTexts) || (marked && (booleans || numbers.fits()))) {
            return Type.TEXT;
        }
        if (booleans) {
            return Type.BOOLEAN;
        }
        if (numbers.fits() && amounts.fits() && quantities) {
            return largeExponents && !longDigits ? Type.FLOAT : fractions ? Type.DECIMAL : width;
        }
        if (rounded && !options.allows(Guess.ROUNDING)) {
            return Type.TEXT;
        }
        if (dates.fits() && (offsets != (clocks || days))) {
            return offsets ? Type.TIMESTAMP : clocks ? Type.LOCAL_TIMESTAMP : Type.DATE;
        }
        return times
                ? Type.TIME
                : !nullMarks.isEmpty() ? Type.TEXT : lists ? Type.LIST : nested ? Type.OTHER : Type.TEXT;
    }

    private void observeNumber(Cell cell, String written) {
        Amount amount = amount(cell, written);
        String text = amount == null ? written : amount.number();
        String number = cell.isUntyped()
                ? numbers.observe(text)
                : cell.kind() == Cell.Kind.NUMBER || NumberNotation.isNotFinite(text) ? text : null;
        if (number == null) {
            numbers.ruleOut();
            return;
        }
        unquotedNumbers = unquotedNumbers || (cell.kind() == Cell.Kind.BARE && text.indexOf(',') < 0);
        if (amount == null) {
            amounts.observePlain(text);
        } else {
            amounts.observe(written, amount);
        }
        if (NumberNotation.isNotFinite(number)) {
            withFractions.addAll(List.of(NumberNotation.values()));
            return;
        }
        boolean exponent = number.indexOf('e') > 0 || number.indexOf('E') > 0;
        boolean fraction = number.indexOf('.') >= 0;
        if (exponent) {
            withFractions.addAll(List.of(NumberNotation.values()));
        }
        if (text.indexOf('.') >= 0 || text.indexOf('．') >= 0) {
            withFractions.addAll(cell.isUntyped() ? List.of(NumberNotation.POINT) : List.of(NumberNotation.values()));
        }
        if (text.indexOf(',') >= 0) {
            withFractions.add(NumberNotation.COMMA);
        }
        quantities = quantities
                || fraction
                || !amounts.unit().isEmpty()
                || text.length() - number.length() < 2
                || text.indexOf(',') > 0;
        if (number.length() > FLOAT_DIGITS || exponent) {
            BigDecimal exact = new BigDecimal(number);
            largeExponents |= exponent && Math.abs(exact.precision() - exact.scale()) > LARGE_EXPONENT;
            longDigits = longDigits || Floats.shortest(exact.doubleValue()).compareTo(Decimal.of(exact)) != 0;
        }
        if (!fraction && !exponent && number.length() > 9 && width != Type.TEXT) {
            int bits = new BigInteger(number).bitLength();
            width = bits > 63 ? Type.TEXT : bits > 31 ? Type.BIGINT : width;
        }
    }

    private static boolean isBoolean(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }
}
