package io.livegrid.query.bind;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Filter;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Search;
import io.livegrid.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A recursive-descent parser that turns a search into a {@link Filter}.
 *
 * <pre>
 * any  = all {"OR" all}
 * all  = one {["AND"] one}
 * one  = ("NOT" | "-") one | "(" any ")" | ["@"] name ":" ("(" any ")" | value) | word
 * </pre>
 *
 * Inside {@code name:( )} each word is a value of that column.
 */
final class SearchParser {
    private static final List<Map.Entry<String, Operator>> COMPARISONS = List.of(
            Map.entry(">=", Operator.GTE),
            Map.entry("<=", Operator.LTE),
            Map.entry(">", Operator.GT),
            Map.entry("<", Operator.LT));

    private final SearchScanner scanner;
    private final SearchTerms terms;
    private final int mostDepth;

    SearchParser(Search search, SearchTerms terms) {
        this.scanner = new SearchScanner(search.text());
        this.terms = terms;
        this.mostDepth = search.mostDepth();
    }

    Filter parse() {
        scanner.skipSpace();
        Filter filter = scanner.isAtEnd() ? Filter.ALL : any(null, 1);
        if (!scanner.isAtEnd()) {
            throw SearchScanner.error(
                    scanner.position(), "This ) closes nothing. Remove it, or put the text in quotes.");
        }
        return filter;
    }

    private Filter any(@Nullable Column column, int depth) {
        List<Filter> parts = new ArrayList<>();
        do {
            parts.add(all(column, depth));
        } while (scanner.takeKeyword("OR"));
        return Filter.or(parts);
    }

    private Filter all(@Nullable Column column, int depth) {
        List<Filter> parts = new ArrayList<>();
        do {
            parts.add(one(column, depth));
            scanner.skipSpace();
        } while (scanner.takeKeyword("AND") || !(scanner.isAtEnd() || scanner.sees(")") || scanner.seesKeyword("OR")));
        return Filter.and(parts);
    }

    private Filter one(@Nullable Column column, int depth) {
        scanner.skipSpace();
        int start = scanner.position();
        if (depth > mostDepth) {
            throw Problem.inSearch(
                    ErrorCode.LIMIT_EXCEEDED,
                    start,
                    "A search nests at most " + mostDepth + " deep. Use fewer parentheses and NOTs.");
        }
        if (scanner.isAtEnd() || scanner.sees(")") || scanner.seesKeyword("AND") || scanner.seesKeyword("OR")) {
            throw SearchScanner.error(
                    start,
                    "A word is missing here. Add one, or put AND, OR, NOT or a parenthesis in quotes to search for it.");
        }
        if (scanner.takeKeyword("NOT") || (column == null && scanner.takeMinus())) {
            return Filter.not(one(column, depth + 1));
        }
        if (scanner.take("(")) {
            Filter inner = any(column, depth + 1);
            if (!scanner.take(")")) {
                throw SearchScanner.error(start, "This ( is never closed. Add a ), or put the text in quotes.");
            }
            return inner;
        }
        return column != null ? value(column) : term(depth);
    }

    private Filter term(int depth) {
        int start = scanner.position();
        boolean marked = scanner.take("@");
        SearchScanner.Word name = scanner.word(true);
        Column column = !scanner.sees("://") && scanner.take(":") ? terms.column(name, marked) : null;
        if (column == null) {
            scanner.rewind(start);
            return terms.anywhere(scanner.word(false));
        }
        return scanner.sees("(") ? one(column, depth) : value(column);
    }

    private Filter value(Column column) {
        for (Map.Entry<String, Operator> comparison : COMPARISONS) {
            if (scanner.take(comparison.getKey())) {
                return terms.compared(column, comparison.getValue(), operand(column));
            }
        }
        return terms.equalTo(column, operand(column));
    }

    private SearchScanner.Word operand(Column column) {
        if (scanner.isAtBreak()) {
            throw SearchScanner.error(
                    scanner.position(),
                    "A value for " + Problem.quote(column.name())
                            + " is missing. Type it right after the colon, or null for no value.");
        }
        return scanner.word(false);
    }
}
