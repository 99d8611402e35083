package io.livegrid.query.compute;

import io.livegrid.problem.Problem;
import io.livegrid.query.compute.Syntax.Token;
import io.livegrid.query.compute.Syntax.Token.Kind;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits an expression into tokens. */
final class ExpressionScanner {
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Zs}]*+");
    private static final Map<Kind, Pattern> PLAIN = Map.of(
            Kind.WORD, Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_$]*+"),
            Kind.NUMBER, Pattern.compile("([0-9]++[.]?+[0-9]*+|[.][0-9]++)([eE][+-]?[0-9]++)?"),
            Kind.SYMBOL, Pattern.compile("->>|->|::|<>|!=|<=|>=|\\|\\||[-+*/%=<>(),]|[.](?![0-9])"));

    private final String text;
    private int at;

    private ExpressionScanner(String text) {
        this.text = text;
    }

    /** The last token is the end. */
    static List<Token> scan(String text) {
        ExpressionScanner scanner = new ExpressionScanner(text);
        List<Token> tokens = new ArrayList<>();
        do {
            tokens.add(scanner.next());
        } while (tokens.getLast().kind() != Kind.END);
        return tokens;
    }

    private Token next() {
        take(SPACE);
        int start = at;
        if (at == text.length()) {
            return new Token(Kind.END, "", at);
        }
        if (text.startsWith("--", at) || text.startsWith("/*", at)) {
            throw Syntax.error(at, "An expression holds no comments. Remove it, or put a space between the signs.");
        }
        char first = text.charAt(at);
        if (first == '\'' || first == '"') {
            return new Token(first == '"' ? Kind.QUOTED_NAME : Kind.STRING, quoted(first), start);
        }
        for (Map.Entry<Kind, Pattern> kind : PLAIN.entrySet()) {
            if (take(kind.getValue())) {
                return new Token(kind.getKey(), text.substring(start, at), start);
            }
        }
        String stray = Character.toString(text.codePointAt(at));
        throw Syntax.error(
                at,
                Values.isStorable(stray)
                        ? Problem.quote(stray) + " has no meaning here. Put text in 'single quotes', and a name with"
                                + " such a character in \"double quotes\"."
                        : Values.NOT_STORABLE);
    }

    private boolean take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        boolean found = matcher.lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }

    /** A doubled quote stands for itself. */
    private String quoted(char quote) {
        int start = at;
        do {
            at = text.indexOf(quote, at + 1) + 1;
            if (at == 0) {
                throw Syntax.error(start, "This quote is never closed. Expected another " + quote + ".");
            }
        } while (at < text.length() && text.charAt(at) == quote);
        String inner = text.substring(start + 1, at - 1).replace(quote + "" + quote, String.valueOf(quote));
        if (!Values.isStorable(inner)) {
            throw Syntax.error(start, Values.NOT_STORABLE);
        }
        return inner;
    }
}
