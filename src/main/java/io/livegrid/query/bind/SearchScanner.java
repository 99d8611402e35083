package io.livegrid.query.bind;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;

/** The tokenizer for searches. It reads words, phrases and punctuation on the parser's demand. */
final class SearchScanner {
    /**
     * A word or phrase.
     *
     * @param at where it starts
     */
    record Word(String text, boolean quoted, int at) {}

    private final String text;
    private int at;

    SearchScanner(String text) {
        this.text = text;
    }

    static Problem error(int at, String detail) {
        return Problem.inSearch(ErrorCode.INVALID_SEARCH, at, detail);
    }

    int position() {
        return at;
    }

    void rewind(int position) {
        at = position;
    }

    void skipSpace() {
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
    }

    boolean isAtEnd() {
        return at == text.length();
    }

    boolean sees(String wanted) {
        return text.startsWith(wanted, at);
    }

    /** Whether the next character ends a word: white space, a parenthesis or the end of the text. */
    boolean isAtBreak() {
        return isBreak(at);
    }

    boolean take(String wanted) {
        boolean found = sees(wanted);
        at += found ? wanted.length() : 0;
        return found;
    }

    boolean seesKeyword(String keyword) {
        return sees(keyword) && isBreak(at + keyword.length());
    }

    boolean takeKeyword(String keyword) {
        return seesKeyword(keyword) && take(keyword);
    }

    /** Consumes a minus that negates what follows. A lone minus is left to be read as a word. */
    boolean takeMinus() {
        return sees("-") && (!isBreak(at + 1) || sees("-(")) && take("-");
    }

    /** The next phrase or word. With {@code asName} a word ends at a colon. */
    Word word(boolean asName) {
        int start = at;
        if (take("\"")) {
            return new Word(restOfPhrase(start), true, start);
        }
        while (!isAtBreak() && !(asName && sees(":"))) {
            at++;
        }
        return new Word(text.substring(start, at), false, start);
    }

    private String restOfPhrase(int start) {
        StringBuilder phrase = new StringBuilder();
        while (!take("\"")) {
            if (isAtEnd()) {
                throw error(
                        start,
                        "This quote is never closed. End the phrase with \", or write \\\" inside one for a quote.");
            }
            at += sees("\\\"") || sees("\\\\") ? 1 : 0;
            phrase.append(text.charAt(at++));
        }
        return phrase.toString();
    }

    private boolean isBreak(int index) {
        return index >= text.length()
                || isSpace(text.charAt(index))
                || text.charAt(index) == '('
                || text.charAt(index) == ')';
    }

    private static boolean isSpace(char next) {
        return Character.isWhitespace(next) || Character.isSpaceChar(next);
    }
}
