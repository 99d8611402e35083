package io.livegrid.transfer.file;

/** The apostrophe that keeps a spreadsheet from running a CSV's text as a formula. Adding and removing it lose nothing. */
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
