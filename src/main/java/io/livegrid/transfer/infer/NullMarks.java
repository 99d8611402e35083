package io.livegrid.transfer.infer;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What programs and people write for a missing number or date. */
public final class NullMarks {
    private static final Set<String> MARKS = Set.of(
            "n/a", "na", "n.a.", "n/d", "n.d.", "k.a.", "<na>", "null", "(null)", "none", "nil", "nan", "nat", "\\n",
            "-", "--", "---", "–", "—", "−", ".", "..", "...", "…", "?");
    /** A spreadsheet's errors. All but those for N/A and LibreOffice's end in ! or ?, in any language. */
    private static final Pattern ERROR =
            Pattern.compile("#(?:N/[ABD]|NV|Н/Д|\\p{Lu}[\\p{Lu}/0]{1,9}[!?]|[¡¿][\\p{Lu}/0]{2,9}[!?])|Err:5[0-9]{2}");

    private static final String FIRST_CHARACTERS = "nNkK<(\\-–—−.…?";
    private static final int LONGEST = 12;

    private NullMarks() {}

    public static boolean has(String text) {
        if (text.isEmpty() || text.length() > LONGEST || Character.isDigit(text.charAt(0))) {
            return false;
        }
        return (text.charAt(0) == '#' || text.startsWith("Err:"))
                ? ERROR.matcher(text).matches()
                : FIRST_CHARACTERS.indexOf(text.charAt(0)) >= 0 && MARKS.contains(text.toLowerCase(Locale.ROOT));
    }
}
