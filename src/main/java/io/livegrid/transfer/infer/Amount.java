package io.livegrid.transfer.infer;

import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A number with a currency, a percent sign, a plus or an accountant's minus.
 *
 * @param number without those, but with a leading minus if it is negative, and still in the file's notation
 * @param unit the currency or {@code %} as written, or empty
 */
public record Amount(String number, String unit) {
    static final String PERCENT = "%";

    /** Codes that are also words, such as ALL, TOP and PHP, are left out. */
    static final String CODES = "USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|SEK|NOK|DKK|ISK|PLN|CZK|HUF|RON|BGN|RUB|UAH|TRY"
            + "|INR|BRL|MXN|ARS|CLP|ZAR|HKD|SGD|KRW|TWD|THB|IDR|MYR|ILS|AED|SAR|EGP|NGN|KES";

    /** Beside the characters that Unicode calls currency symbols. The first is none. */
    private static final Set<String> UNITS = Set.of(("|%|US$|CA$|AU$|NZ$|HK$|MX$|NT$|A$|C$|R$|S$|kr|kr.|Kr|Kr.|zł|Kč|Ft"
                    + "|lei|лв|лв.|руб|руб.|р.|грн|грн.|Fr.|Rs|Rs.|Rp|TL|円|元|원|" + CODES)
            .split("\\|"));

    private static final Set<String> LETTERS_OF_UNITS =
            UNITS.stream().map(unit -> unit.replaceAll("\\P{L}", "")).collect(Collectors.toUnmodifiableSet());

    private static final Pattern SYMBOL = Pattern.compile("\\p{Sc}");
    private static final Pattern PARTS = Pattern.compile("([^0-9]{0,10})([0-9](?:.{0,60}[0-9])?)([^0-9]{0,10})");
    private static final Pattern BLANKS = Pattern.compile("[\\h\u200e\u200f]");
    // IDR is a currency, and no debit.
    private static final Pattern SIGNS = Pattern.compile("[-+()]|(?<!I)[CD][Rr]$");
    private static final Pattern SIGN = Pattern.compile("|[-+]|\\(\\)|[CD][Rr]");

    /** Such as CAD-1001, SAR2024001 and DR 101, which number drawings, tickets and records. */
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Z]{2,3}-?[0-9]+|[CD][Rr]\\P{L}*");

    /** Null for a plain number, and for what is no amount. */
    public static @Nullable Amount of(String text) {
        int first = text.startsWith("-") || text.startsWith("−") ? 1 : 0;
        if (text.length() <= first || (isDigit(text.charAt(first)) && isDigit(text.charAt(text.length() - 1)))) {
            return null;
        }
        // As pandas and R write it.
        if (text.length() == first + 3 && text.regionMatches(true, first, "inf", 0, 3)) {
            return new Amount(first == 0 ? "Infinity" : "-Infinity", "");
        }
        if (!mayHaveUnit(text) || IDENTIFIER.matcher(text).matches()) {
            return null;
        }
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String before = tidy(parts.group(1));
        String digits = parts.group(2);
        // 12,- is a round sum.
        String after = tidy(parts.group(3)).replaceFirst("^[.,]-", "");
        if (before.matches("(.*\\P{L})?[.,]")) {
            digits = before.substring(before.length() - 1) + digits;
            before = before.substring(0, before.length() - 1);
        }
        StringBuilder signs = new StringBuilder();
        SIGNS.matcher(before + after).results().forEach(found -> signs.append(found.group()));
        String sign = signs.toString();
        String prefix = SIGNS.matcher(before).replaceAll("");
        String suffix = SIGNS.matcher(after).replaceAll("");
        String unit = (prefix + suffix).replace('％', '%');
        // 5+ and 2- are sizes or grades.
        boolean grade = unit.isEmpty() && before.isEmpty() && !sign.isEmpty() && digits.matches("[0-9]+");
        // $50+ and 4.1+ mean "or more". A bank's 12.50+ has its cents.
        boolean orMore = after.contains("+") && !hasCents(digits);
        if (grade
                || orMore
                || (unit.isEmpty() && sign.isEmpty())
                || (!prefix.isEmpty() && !suffix.isEmpty())
                || !SIGN.matcher(sign).matches()
                || !(UNITS.contains(unit) || SYMBOL.matcher(unit).matches())) {
            return null;
        }
        return new Amount((sign.matches("-|\\(\\)|D.") ? "-" : "") + digits, unit);
    }

    static boolean hasCents(String number) {
        return number.length() > 2 && ".,".indexOf(number.charAt(number.length() - 3)) >= 0;
    }

    /** The value as PostgreSQL reads it, or null if the notation does not fit. */
    public @Nullable String read(NumberNotation notation) {
        String read = notation.read(number);
        return read != null && unit.equals(PERCENT)
                ? new BigDecimal(read).movePointLeft(2).toPlainString()
                : read;
    }

    /** Rules out most text by the letters around its digits, since an export asks this of every cell. */
    private static boolean mayHaveUnit(String text) {
        StringBuilder letters = new StringBuilder();
        int start = 0;
        for (; start < text.length() && !isDigit(text.charAt(start)); start++) {
            keepIfLetter(text.charAt(start), letters);
        }
        if (start == text.length()) {
            return false;
        }
        int end = text.length();
        while (!isDigit(text.charAt(end - 1))) {
            end--;
        }
        for (; end < text.length(); end++) {
            keepIfLetter(text.charAt(end), letters);
        }
        String found = letters.toString();
        return LETTERS_OF_UNITS.contains(found)
                || found.contains("CR")
                || found.contains("Cr")
                || found.contains("DR")
                || found.contains("Dr");
    }

    private static void keepIfLetter(char next, StringBuilder letters) {
        if (Character.isLetter(next)) {
            letters.append(next);
        }
    }

    private static String tidy(String affix) {
        return BLANKS.matcher(affix).replaceAll("").replace('−', '-').replace('–', '-');
    }

    private static boolean isDigit(char next) {
        return next >= '0' && next <= '9';
    }
}
