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
import io.livegrid.transfer.infer.Guess;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.NumberNotation;
import io.livegrid.transfer.infer.TypeInference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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

    private static final String SHORT_YEARS =
            "its years have two digits. To read them as 1930 to 2029, give dateOrder=dmy, dateOrder=mdy or dateOrder=ymd";

    private final TypeInference inference;
    private final ImportOptions options;
    private final Notes notes;
    /** The file's columns by name, without those that have neither header nor values. */
    private final Map<String, Integer> places = new LinkedHashMap<>();

    /** What the file calls each column that has been given another name, by that name. */
    private final Map<String, String> headers = new HashMap<>();

    /** The types that were chosen for a new table, by column name. */
    private final Map<String, Type> types = new HashMap<>();

    ColumnMapper(TypeInference inference, ImportOptions options, Notes notes) {
        this.inference = inference;
        this.options = options;
        this.notes = notes;
        List<String> given = inference.source.headers();
        List<String> names = ColumnNames.ofColumns(given);
        for (int i = 0; i < given.size(); i++) {
            String header = Cell.trim(given.get(i));
            if (header.isEmpty() && inference.profiles.get(i).isEmpty()) {
                continue;
            }
            places.put(names.get(i), i);
            if (!names.get(i).equals(header) && inference.source.hasHeader()) {
                notes.add("Column " + (i + 1)
                        + (header.isEmpty() ? " has no header, and" : ", " + Problem.quote(header) + ",") + " is named "
                        + Problem.quote(names.get(i)) + ".");
            }
        }
        if (places.size() > FileLimits.COLUMNS) {
            throw FileLimits.tooManyColumns("The header");
        }
        Map<String, String> wanted = new HashMap<>();
        options.names().forEach((old, name) -> wanted.put(named(old, "names"), name));
        rename(wanted);
    }

    /** Gives columns the names that they got when the table was imported, so that next month's file fits. */
    void renameAsBefore(Destination destination) {
        Map<String, String> wanted = new HashMap<>();
        for (Column column : destination.table().columns()) {
            String header = destination.header(column);
            if (places.containsKey(header)
                    && !has(column.name())
                    && destination.table().column(header).isEmpty()) {
                wanted.put(header, column.name());
                notes.add(Problem.quote(header) + " goes into " + Problem.quote(column.name())
                        + ", as it did when the table was made.");
            }
        }
        rename(wanted);
    }

    private void rename(Map<String, String> wanted) {
        if (wanted.isEmpty()) {
            return;
        }
        wanted.forEach((old, name) -> headers.put(name, old));
        Map<String, Integer> before = new LinkedHashMap<>(places);
        places.clear();
        before.forEach((old, place) -> {
            String name = wanted.getOrDefault(old, old);
            if (!ColumnNames.ofColumns(List.of(name)).contains(name) || places.put(name, place) != null) {
                throw Problem.invalid(
                        Pointer.to("names"),
                        Problem.quote(name) + " cannot name a column. Give each a name of its own, of 1 to 63 bytes.");
            }
        });
    }

    /** Designs a new table for the file. If {@code key} is empty, the key is {@link ColumnMapping#ROW}.
     * {@code kept} has the types that were chosen for the table that it replaces. */
    ColumnMapping newTable(String schema, String relation, List<String> key, Map<String, Type> kept) {
        if (places.isEmpty()) {
            throw new Problem(
                    ErrorCode.INVALID_FILE,
                    "The file has no columns. It needs a header, or at least one object with a field.");
        }
        inference.useAsEvidence(places.values());
        types.putAll(kept);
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
            conversions.add(conversion(place, columns.getLast()));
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

    /** An export has the columns that the table's settings compute, and must import again. */
    void leaveOut(Set<String> computed) {
        for (String name : computed) {
            if (places.remove(name) != null) {
                notes.add("Skipped the column " + Problem.quote(name) + ", which the table's settings compute.");
            }
        }
    }

    ColumnMapping into(Destination destination) {
        Table table = destination.table();
        Map<Column, Conversion> conversions = new LinkedHashMap<>();
        // Only number and date columns are evidence: 1,5 in a text column does not imply a decimal comma.
        inference.useAsEvidence(places.entrySet().stream()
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
                requireUnit(destination.unit(column), place, column);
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

    /** Dollars must not be added to euros. */
    private void requireUnit(String stored, int place, Column column) {
        String unit = inference.profiles.get(place).amounts.unit();
        if (!stored.isEmpty() && !unit.isEmpty() && !unit.equals(stored)) {
            throw FileLimits.broken(
                    "Column " + Problem.quote(column.name()),
                    "the table has it in " + stored + ", and the file in " + unit + ". Convert the values.");
        }
    }

    /** Of a column of the table that {@link #newTable} designed. */
    ColumnOrigin origin(Conversion conversion) {
        Column column = conversion.column();
        return new ColumnOrigin(
                !types.containsKey(column.name()),
                column.type().label(),
                column.type().isNumber() ? conversion.profile().amounts.unit() : "",
                headers.getOrDefault(column.name(), ""));
    }

    /** Whether the file has these columns and no others, {@link ColumnMapping#ROW} aside. */
    boolean hasColumnsOf(Table table) {
        Predicate<String> isData = name -> !name.equals(ColumnMapping.ROW);
        return table.columnNames().stream()
                .filter(isData)
                .toList()
                .equals(places.keySet().stream().filter(isData).toList());
    }

    /** Whether only an option can say how to read some values for this table's columns. Call it after {@link #into}. */
    boolean isAmbiguousFor(Table table) {
        return table.columns().stream()
                .anyMatch(column -> ColumnNames.match(column.name(), places.keySet())
                        .flatMap(name -> ambiguity(requireNonNull(places.get(name)), column.type()))
                        .isPresent());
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
        if (type == Type.TEXT && inference.isQuotedAmounts(place)) {
            type = Type.DECIMAL;
            notes.add(Problem.quote(name) + " was read as numbers, though it is in quotes." + Guess.AMOUNTS.advice());
        }
        Optional<String> ambiguity =
                isDate(type) && profile.hasDoubtfulYears() ? Optional.of(SHORT_YEARS) : ambiguity(place, type);
        if (type == Type.TEXT) {
            ambiguity = profile.whyText().map(why -> why + ". To insist on a type, give types");
        }
        ambiguity.ifPresent(why -> notes.add(Problem.quote(name) + " is kept as text, since " + why + "."));
        return ambiguity.isPresent() ? Type.TEXT : type;
    }

    private Optional<String> ambiguity(int place, Type type) {
        ColumnProfile profile = inference.profiles.get(place);
        if (type.isNumber() && inference.notation(place).isEmpty()) {
            return profile.numbers
                    .ambiguousValue()
                    .map(text -> Problem.quote(text)
                            + " could be a fraction or thousands. Give decimal=point or decimal=comma");
        }
        if (isDate(type) && profile.mayHaveYearFirst()) {
            return Optional.of(SHORT_YEARS);
        }
        if (isDate(type) && inference.dateOrder(place).isEmpty()) {
            return profile.dates
                    .ambiguousValue()
                    .map(text -> Problem.quote(text)
                            + " could be day-first or month-first. Give dateOrder=dmy or dateOrder=mdy");
        }
        return Optional.empty();
    }

    private Conversion conversion(int place, Column column) {
        ambiguity(place, column.type()).ifPresent(why -> {
            throw FileLimits.broken("Column " + Problem.quote(column.name()), why + ".");
        });
        NumberNotation notation = inference.notation(place).orElse(NumberNotation.POINT);
        DateOrder order = inference.dateOrder(place).orElse(DateOrder.DMY);
        ColumnProfile profile = inference.profiles.get(place);
        if (column.type().isNumber()
                && options.decimal() == null
                && (notation == NumberNotation.COMMA
                        || profile.numbers.ambiguousValue().isPresent())) {
            notes.add(Problem.quote(column.name()) + " was read with decimal="
                    + notation.name().toLowerCase(Locale.ROOT) + ".");
        }
        if (isDate(column.type())
                && options.dateOrder() == null
                && (profile.dates.proven().isPresent()
                        || profile.dates.ambiguousValue().isPresent())) {
            notes.add(Problem.quote(column.name()) + " was read with dateOrder="
                    + order.name().toLowerCase(Locale.ROOT) + ".");
        }
        noteValues(profile, column);
        return new Conversion(place, profile, column, notation, order);
    }

    private void noteValues(ColumnProfile profile, Column column) {
        String name = Problem.quote(column.name());
        if (Conversion.takesNullMarks(column.type()) && !profile.nullMarks().isEmpty()) {
            notes.add("In " + name + ", "
                    + profile.nullMarks().stream().map(Problem::quote).collect(Collectors.joining(" or "))
                    + " was read as null." + Guess.NULLS.advice());
        }
        if (column.type().isNumber()) {
            profile.amounts
                    .example()
                    .ifPresent(text -> notes.add("In " + name + ", values such as " + Problem.quote(text)
                            + " were read as numbers" + (text.contains("%") ? ", with 100% as 1." : ".")
                            + Guess.AMOUNTS.advice()));
        }
        if (isDate(column.type()) && profile.hasShortYears() && options.dateOrder() == null) {
            notes.add("In " + name + ", years of two digits were read as 1930 to 2029." + Guess.SHORT_YEARS.advice());
        }
        if (column.type().isTemporal() && profile.needsRounding()) {
            notes.add("In " + name + ", seconds were rounded to microseconds." + Guess.ROUNDING.advice());
        }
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

    static Column column(String name, int index, Type type, boolean nullable) {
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
