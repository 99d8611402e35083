package io.livegrid.transfer.file;

/**
 * Prevents CSV injection by prefixing an apostrophe to text that a spreadsheet would run. The escaping is reversible.
 */
public final class FormulaGuard {
    private static final String TRIGGERS = "=+-@\t\r";

    private FormulaGuard() {}

    public static String add(String text) {
        return wouldRun(text) ? "'" + text : text;
    }

    public static String remove(String text) {
        return text.startsWith("'") && wouldRun(text) ? text.substring(1) : text;
    }

    private static boolean wouldRun(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        return at < text.length() && TRIGGERS.indexOf(text.charAt(at)) >= 0;
    }
}
