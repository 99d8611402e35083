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
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all the values of one column could be. */
public final class ColumnProfile {
    private static final int FLOAT_DIGITS = 15;
    /** Past this, a decimal would be spelled with a wall of zeros. */
    private static final int LARGE_EXPONENT = 30;

    private static final int SAMPLE = 200;

    public final ConventionCandidates<NumberNotation> numbers;
    public final ConventionCandidates<DateOrder> dates;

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
    /** Whether any value is surely an amount. 192.168.100.200 and 030 123 456 only look like one. */
    private boolean amounts;

    private boolean days;
    private boolean clocks;
    private boolean offsets;
    private boolean shortYears;

    ColumnProfile(ImportOptions options) {
        this.numbers = new ConventionCandidates<>(NumberNotation.POINT, NumberNotation.COMMA, options.decimal());
        this.dates = new ConventionCandidates<>(DateOrder.DMY, DateOrder.MDY, options.dateOrder());
    }

    /** Whether an import could take this text for something else. */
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
        values++;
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
            shortYears = shortYears || DateOrder.hasShortYear(text);
        }
        sampledWithDigits += values <= SAMPLE && looksTyped(text) ? 1 : 0;
        if (firstMisfit == null && !(booleans || times || lists || nested || numbers.fits() || dates.fits())) {
            firstMisfit = text;
        }
    }

    public boolean isEmpty() {
        return values == 0;
    }

    /** Why a column that is mostly numbers or dates is text. */
    public Optional<String> whyText() {
        if (isEmpty() || sampledWithDigits * 2L < Math.min(values, SAMPLE)) {
            return Optional.empty();
        }
        return Optional.of(
                firstMisfit != null
                        ? "it holds " + Problem.quote(firstMisfit)
                        : "the file marks it as text, or its values are not all of one kind");
    }

    public boolean hasShortYears() {
        return shortYears;
    }

    /** The narrowest type that loses nothing, if numbers are read by this notation. */
    public Type type(boolean quotesMarkText, NumberNotation notation) {
        boolean fractions = withFractions.contains(notation);
        boolean marked = quotesMarkText && allQuoted;
        if (isEmpty() || (quotesMarkText && emptyTexts) || (marked && (booleans || numbers.fits()))) {
            return Type.TEXT;
        }
        if (booleans) {
            return Type.BOOLEAN;
        }
        if (numbers.fits() && amounts) {
            return largeExponents && !longDigits ? Type.FLOAT : fractions ? Type.DECIMAL : width;
        }
        if (dates.fits() && (offsets != (clocks || days))) {
            return offsets ? Type.TIMESTAMP : clocks ? Type.LOCAL_TIMESTAMP : Type.DATE;
        }
        return times ? Type.TIME : lists ? Type.LIST : nested ? Type.OTHER : Type.TEXT;
    }

    private void observeNumber(Cell cell, String text) {
        String number = cell.isUntyped()
                ? numbers.observe(text)
                : cell.kind() == Cell.Kind.NUMBER || NumberNotation.isNotFinite(text) ? text : null;
        if (number == null) {
            numbers.ruleOut();
            return;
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
        amounts = amounts || fraction || text.length() - number.length() < 2 || text.indexOf(',') > 0;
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
