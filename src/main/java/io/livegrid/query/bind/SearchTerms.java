package io.livegrid.query.bind;

import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Days;
import io.livegrid.query.Filter;
import io.livegrid.query.Folding;
import io.livegrid.query.Operator;
import io.livegrid.query.TextPattern;
import io.livegrid.query.request.Condition;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What each term of a search means for a table. */
final class SearchTerms {
    private static final Pattern NUMBER = Pattern.compile("[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)");
    private static final int SHORTEST_MISSPELT_NAME = 4;

    private final Table table;
    private final FilterBinder binder;
    private final Map<String, Boolean> searchable;
    private final Set<String> named = new LinkedHashSet<>();

    SearchTerms(Table table, Days days, Map<String, Boolean> searchable) {
        this.searchable = searchable;
        this.table = table;
        this.binder = new FilterBinder(table, days);
    }

    /** The column that the text before a colon names, or null if that is just the start of a word such as 12:30. */
    @Nullable
    Column column(SearchScanner.Word name, boolean marked) {
        String typed = name.text();
        Optional<Column> found = table.column(typed)
                .or(() -> table.columns().stream()
                        .filter(column -> column.name().equalsIgnoreCase(typed))
                        .findFirst());
        boolean misspelt = typed.codePoints().filter(Character::isLetter).count() >= SHORTEST_MISSPELT_NAME
                && NameSuggestions.nearest(typed, table.columnNames()).isPresent();
        if (found.isEmpty() && (marked || name.quoted() || misspelt)) {
            throw SearchScanner.error(
                    name.at(),
                    "There is no column " + Problem.quote(typed) + ". "
                            + NameSuggestions.advice(typed, table.columnNames())
                            + " To search for the text itself, put all of it in quotes.");
        }
        found.ifPresent(column -> named.add(column.name()));
        return found.orElse(null);
    }

    /** The names of the columns that {@link #column} has found. */
    List<String> named() {
        return List.copyOf(named);
    }

    Filter anywhere(SearchScanner.Word word) {
        if (storable(word).isEmpty()) {
            return Filter.ALL;
        }
        boolean isNumber = !word.quoted()
                && NUMBER.matcher(word.text()).matches()
                && Double.isFinite(Double.parseDouble(word.text()));
        List<Filter> parts = new ArrayList<>();
        for (Column column : table.columns()) {
            if (!isSearchable(column)) {
                continue;
            }
            if (isTextual(column)) {
                parts.add(fits(column, List.of("", word.text(), "")));
            } else if (!column.type().isNumber()) {
                parts.add(equalIfValue(column, word));
            } else if (isNumber) {
                parts.add(test(column, Operator.EQ, word.text(), word));
            }
        }
        return Filter.or(parts);
    }

    Filter equalTo(Column column, SearchScanner.Word word) {
        String text = storable(word);
        if (word.quoted()) {
            return isTextual(column)
                    ? orEqual(fits(column, List.of(text)), column, word)
                    : test(column, Operator.EQ, canonical(column, text), word);
        }
        if (text.equals("null") || text.equals("*")) {
            return test(column, text.equals("*") ? Operator.IS_NOT_EMPTY : Operator.IS_EMPTY, null, word);
        }
        int dots = text.indexOf("..");
        if (dots >= 0 && Operator.BETWEEN.appliesTo(column) && !column.options().contains(text)) {
            return test(
                    column,
                    Operator.BETWEEN,
                    Arrays.asList(end(column, text.substring(0, dots)), end(column, text.substring(dots + 2))),
                    word);
        }
        return isTextual(column)
                ? orEqual(fits(column, TextPattern.splitAtStars(text)), column, word)
                : test(column, Operator.EQ, canonical(column, text), word);
    }

    Filter compared(Column column, Operator operator, SearchScanner.Word word) {
        if (!operator.appliesTo(column)) {
            throw SearchScanner.error(
                    word.at(),
                    "Only numbers, dates, times and enums can be compared, and " + Problem.quote(column.name())
                            + " is a " + column.type().label()
                            + " column. Put the value in quotes if < or > is part of it.");
        }
        return test(column, operator, canonical(column, storable(word)), word);
    }

    /** Also compares by value, so that 12.5 finds the amount that is printed as $12.50. */
    private Filter orEqual(Filter byText, Column column, SearchScanner.Word word) {
        return column.hasOwnOrder() && !word.text().contains("*")
                ? Filter.or(List.of(byText, test(column, Operator.EQ, word.text(), word)))
                : byText;
    }

    private boolean isSearchable(Column column) {
        Type type = column.type();
        return searchable.getOrDefault(
                column.name(), type == Type.TEXT || type == Type.ENUM || type == Type.LIST || type.isNumber());
    }

    /** Matches nothing, instead of failing, if the word is not a valid date, time or boolean for the column. */
    private Filter equalIfValue(Column column, SearchScanner.Word word) {
        try {
            return test(column, Operator.EQ, canonical(column, word.text()), word);
        } catch (Problem noValue) {
            return Filter.NONE;
        }
    }

    private static boolean isTextual(Column column) {
        return Operator.LIKE.appliesTo(column.type()) || column.type() == Type.LIST;
    }

    private static Filter fits(Column column, List<String> parts) {
        return FilterBinder.matches(column, TextPattern.like(parts, false));
    }

    private static @Nullable String end(Column column, String text) {
        return text.isEmpty() || text.equals("*") ? null : canonical(column, text);
    }

    /** Finds the enum label or boolean that was typed, ignoring case and accents. */
    private static String canonical(Column column, String text) {
        List<String> known = column.type() == Type.BOOLEAN ? List.of("true", "false") : column.options();
        return known.contains(text)
                ? text
                : known.stream()
                        .filter(label -> Folding.fold(label).equals(Folding.fold(text)))
                        .findFirst()
                        .orElse(text);
    }

    private Filter test(Column column, Operator operator, @Nullable Object value, SearchScanner.Word word) {
        try {
            return binder.bindTest(
                    column, new Condition.Test(column.name(), operator, value, false), Pointer.to("search"));
        } catch (Problem problem) {
            throw SearchScanner.error(word.at(), problem.detail());
        }
    }

    private static String storable(SearchScanner.Word word) {
        if (!Values.isStorable(word.text())) {
            throw SearchScanner.error(word.at(), Values.NOT_STORABLE);
        }
        return word.text();
    }
}
