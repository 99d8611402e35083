package io.livegrid.transfer.load;

import static java.util.Objects.requireNonNull;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.ColumnNames;
import io.livegrid.transfer.file.FileLimits;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.infer.ColumnProfile;
import io.livegrid.transfer.infer.DateOrder;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.NumberNotation;
import io.livegrid.transfer.infer.TypeInference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Decides names, types and conventions, for a new table or one that exists. */
final class ColumnMapper {
    private static final Map<Type, String> SQL_TYPES = Map.ofEntries(
            Map.entry(Type.TEXT, "text"),
            Map.entry(Type.INTEGER, "int4"),
            Map.entry(Type.BIGINT, "int8"),
            Map.entry(Type.DECIMAL, "numeric"),
            Map.entry(Type.FLOAT, "float8"),
            Map.entry(Type.BOOLEAN, "bool"),
            Map.entry(Type.DATE, "date"),
            Map.entry(Type.TIME, "time"),
            Map.entry(Type.TIMESTAMP, "timestamptz"),
            Map.entry(Type.LOCAL_TIMESTAMP, "timestamp"),
            Map.entry(Type.LIST, "text[]"),
            Map.entry(Type.OTHER, "jsonb"));

    private final TypeInference inference;
    private final ImportOptions options;
    private final Notes notes;
    /** The file's columns by name, without those that have neither header nor values. */
    private final Map<String, Integer> places = new LinkedHashMap<>();

    ColumnMapper(TypeInference inference, ImportOptions options, Notes notes) {
        this.inference = inference;
        this.options = options;
        this.notes = notes;
        List<String> headers = inference.source.headers();
        List<String> names = ColumnNames.ofColumns(headers);
        for (int i = 0; i < headers.size(); i++) {
            String header = Cell.trim(headers.get(i));
            if (header.isEmpty() && inference.profiles.get(i).isEmpty()) {
                continue;
            }
            places.put(names.get(i), i);
            if (!names.get(i).equals(header) && !Objects.equals(options.header(), 0L)) {
                notes.add("Column " + (i + 1)
                        + (header.isEmpty() ? " has no header, and" : ", " + Problem.quote(header) + ",") + " is named "
                        + Problem.quote(names.get(i)) + ".");
            }
        }
        if (places.size() > FileLimits.COLUMNS) {
            throw FileLimits.tooManyColumns("The header");
        }
    }

    /** A table for the file. {@code key} names its key's columns, if it is not to get one of its own. */
    ColumnMapping fresh(String schema, String relation, List<String> key) {
        if (places.isEmpty()) {
            throw new Problem(
                    ErrorCode.INVALID_FILE,
                    "The file has no columns. It needs a header, or at least one object with a field.");
        }
        inference.heedOnly(places.values());
        Map<String, Type> types = new HashMap<>();
        options.types().forEach((name, type) -> types.put(named(name, "types"), type));
        boolean numbered = key.isEmpty() && !places.containsKey(ColumnMapping.ROW);
        List<String> keyNames = key.isEmpty()
                ? List.of(ColumnMapping.ROW)
                : key.stream().map(name -> named(name, "key")).distinct().toList();
        List<Column> columns =
                new ArrayList<>(numbered ? List.of(column(ColumnMapping.ROW, 0, Type.BIGINT, false)) : List.of());
        List<Conversion> conversions = new ArrayList<>();
        places.forEach((name, place) -> {
            Type type = types.containsKey(name)
                    ? types.get(name)
                    : name.equals(ColumnMapping.ROW) && key.isEmpty() ? Type.BIGINT : detect(name, place);
            columns.add(column(name, columns.size(), type, !keyNames.contains(name)));
            conversions.add(conversion(place, columns.get(columns.size() - 1)));
        });
        Table keyless = new Table(schema, relation, columns, List.of());
        return new ColumnMapping(
                new Table(
                        schema,
                        relation,
                        columns,
                        keyNames.stream()
                                .flatMap(name -> keyless.column(name).stream())
                                .toList()),
                conversions,
                numbered);
    }

    ColumnMapping into(Destination destination) {
        Table table = destination.table();
        Map<Column, Conversion> conversions = new LinkedHashMap<>();
        // A text column's 1,5 says nothing of how the file writes its numbers.
        inference.heedOnly(places.entrySet().stream()
                .filter(place -> ColumnNames.match(place.getKey(), table.columnNames())
                        .flatMap(table::column)
                        .filter(column -> column.type().isNumber() || isDate(column.type()))
                        .isPresent())
                .map(Map.Entry::getValue)
                .toList());
        places.forEach((name, place) -> {
            Column column = ColumnNames.match(name, table.columnNames())
                    .flatMap(table::column)
                    .orElse(null);
            boolean renumbered = name.equals(ColumnMapping.ROW) && options.mode() == ImportOptions.Mode.APPEND;
            if (renumbered
                    || (column == null ? inference.profiles.get(place).isEmpty() : destination.isGenerated(column))) {
                notes.add("Skipped the column " + Problem.quote(name)
                        + (column == null ? ", which the table lacks." : ", which the database fills."));
            } else if (column == null || conversions.containsKey(column)) {
                throw new Problem(
                        ErrorCode.INVALID_FILE,
                        "The header, column " + (place + 1) + ": " + Problem.quote(table.name())
                                + (column == null
                                        ? " has no column " + Problem.quote(name) + ". "
                                                + NameSuggestions.advice(name, table.columnNames())
                                        : " has one column " + Problem.quote(column.name())
                                                + ", and the file two. Remove one."));
            } else {
                conversions.put(column, conversion(place, column));
            }
        });
        if (conversions.isEmpty() && inference.rows() > 0) {
            throw new Problem(
                    ErrorCode.INVALID_FILE,
                    "The file has no column that can be written to " + Problem.quote(table.name())
                            + ". Check its header.");
        }
        return new ColumnMapping(table, List.copyOf(conversions.values()), false);
    }

    /** Whether the file has these columns and no others, {@link ColumnMapping#ROW} aside. */
    boolean hasColumnsOf(Table table) {
        Predicate<String> isData = name -> !name.equals(ColumnMapping.ROW);
        return table.columnNames().stream()
                .filter(isData)
                .toList()
                .equals(places.keySet().stream().filter(isData).toList());
    }

    boolean has(String column) {
        return ColumnNames.match(column, places.keySet()).isPresent();
    }

    static String sqlType(Column column) {
        return column.storage().baseType();
    }

    private Type detect(String name, int place) {
        ColumnProfile profile = inference.profiles.get(place);
        Type type = profile.type(
                inference.source.quotesMarkText(), inference.notation(place).orElse(NumberNotation.POINT));
        Optional<String> doubt = doubt(place, type);
        if (doubt.isEmpty() && isDate(type) && profile.hasShortYears() && options.dateOrder() == null) {
            doubt = Optional.of(
                    "its years have two digits. To read them as 1930 to 2029, give dateOrder=dmy or dateOrder=mdy");
        }
        if (type == Type.TEXT) {
            doubt = profile.whyText().map(why -> why + ". To insist on a type, give types");
        }
        doubt.ifPresent(why -> notes.add(Problem.quote(name) + " is kept as text, since " + why + "."));
        return doubt.isPresent() ? Type.TEXT : type;
    }

    private Optional<String> doubt(int place, Type type) {
        ColumnProfile profile = inference.profiles.get(place);
        if (type.isNumber() && inference.notation(place).isEmpty()) {
            return profile.numbers
                    .dispute()
                    .map(text -> Problem.quote(text)
                            + " could be a fraction or thousands. Give decimal=point or decimal=comma");
        }
        if (isDate(type) && inference.dateOrder(place).isEmpty()) {
            return profile.dates
                    .dispute()
                    .map(text -> Problem.quote(text)
                            + " could be day-first or month-first. Give dateOrder=dmy or dateOrder=mdy");
        }
        return Optional.empty();
    }

    private Conversion conversion(int place, Column column) {
        doubt(place, column.type()).ifPresent(why -> {
            throw FileLimits.broken("Column " + Problem.quote(column.name()), why + ".");
        });
        NumberNotation notation = inference.notation(place).orElse(NumberNotation.POINT);
        DateOrder order = inference.dateOrder(place).orElse(DateOrder.DMY);
        ColumnProfile profile = inference.profiles.get(place);
        if (column.type().isNumber()
                && options.decimal() == null
                && (notation == NumberNotation.COMMA
                        || profile.numbers.dispute().isPresent())) {
            notes.add(Problem.quote(column.name()) + " was read with decimal="
                    + notation.name().toLowerCase(Locale.ROOT) + ".");
        }
        if (isDate(column.type())
                && options.dateOrder() == null
                && (profile.dates.proven().isPresent()
                        || profile.dates.dispute().isPresent())) {
            notes.add(Problem.quote(column.name()) + " was read with dateOrder="
                    + order.name().toLowerCase(Locale.ROOT) + ".");
        }
        return new Conversion(place, column, notation, order);
    }

    private String named(String typed, String option) {
        return ColumnNames.match(typed, places.keySet())
                .orElseThrow(() -> new Problem(
                        ErrorCode.UNKNOWN_COLUMN,
                        Pointer.to(option),
                        "The file has no column " + Problem.quote(typed) + ". "
                                + NameSuggestions.advice(typed, places.keySet())));
    }

    private static boolean isDate(Type type) {
        return type == Type.DATE || type.isTimestamp();
    }

    private static Column column(String name, int index, Type type, boolean nullable) {
        return new Column(
                name,
                index,
                type,
                nullable,
                true,
                List.of(),
                new Storage(requireNonNull(SQL_TYPES.get(type)), false, 0, 0, false));
    }
}
