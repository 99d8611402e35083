package io.livegrid.json;

import io.livegrid.problem.Problem;
import java.util.regex.Pattern;

/** Validates a URL with column names in braces. The page percent-encodes values, so a cell cannot change the scheme. */
final class UrlTemplate {
    private static final int LONGEST = 2_000;
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");
    private static final Pattern ALLOWED = Pattern.compile("(?i)https?://[^/?#]|mailto:");
    private static final Pattern NOT_RELATIVE = Pattern.compile("[^/?#]*:|//");

    /** Browsers skip white space and control characters, and read a backslash as a slash. */
    private static final Pattern MISREAD = Pattern.compile("[\\p{Cc}\\p{Z}\\\\{}]");

    private UrlTemplate() {}

    static void check(Input input, TableParts parts) {
        String template = input.label(LONGEST);
        String filled = PLACEHOLDER.matcher(template).replaceAll("0");
        if (MISREAD.matcher(filled).find()) {
            throw Problem.invalid(
                    input.pointer(),
                    "This URL has a space, a control character, a backslash or an unpaired brace. Percent-encode it.");
        }
        if (NOT_RELATIVE.matcher(filled).lookingAt() && !ALLOWED.matcher(filled).lookingAt()) {
            throw Problem.invalid(
                    input.pointer(),
                    "A URL starts with https://, http:// or mailto:, or is relative, such as /a/{id}.");
        }
        PLACEHOLDER
                .matcher(template)
                .results()
                .map(placeholder -> placeholder.group(1))
                .filter(name -> !name.equals("id"))
                .forEach(name -> parts.column(name, input.pointer()));
    }
}
