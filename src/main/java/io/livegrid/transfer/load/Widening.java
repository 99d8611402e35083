package io.livegrid.transfer.load;

import io.livegrid.problem.Problem;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Column;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.infer.Guess;
import io.livegrid.transfer.infer.TypeInference;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Widens the columns whose guessed type a later file outgrows. No stored value changes by it. */
final class Widening {
    private static final Map<Type, Set<Type>> WIDER = Map.of(
            Type.INTEGER, Set.of(Type.BIGINT, Type.DECIMAL),
            Type.BIGINT, Set.of(Type.DECIMAL),
            Type.DATE, Set.of(Type.LOCAL_TIMESTAMP));

    private final Destination destination;
    private final Map<Column, Column> widened = new LinkedHashMap<>();

    Widening(Destination destination, ColumnMapping mapping, TypeInference inference) throws IOException {
        this.destination = destination;
        Map<Conversion, Column> doubtful = new LinkedHashMap<>();
        for (Conversion conversion : mapping.conversions()) {
            Column column = conversion.column();
            Type needed = conversion.profile().type(false, conversion.notation());
            if (destination.isGuessed(column)
                    && WIDER.getOrDefault(column.type(), Set.of()).contains(needed)) {
                Column wider = ColumnMapper.column(column.name(), column.index(), needed, column.nullable());
                if (column.type() == Type.INTEGER && conversion.profile().exceedsInteger()) {
                    widened.put(column, wider);
                } else {
                    doubtful.put(conversion, wider);
                }
            }
        }
        // 2.0 and midnight look wider than they are.
        if (!doubtful.isEmpty()) {
            inference.read(row -> doubtful.forEach((conversion, wider) -> {
                try {
                    if (!widened.containsKey(conversion.column())) {
                        conversion.apply(row.get(conversion.from()));
                    }
                } catch (InvalidValueException misfit) {
                    widened.put(conversion.column(), wider);
                }
            }));
        }
    }

    /** The mapping for the table as it is after {@link #alter}. */
    ColumnMapping applyTo(ColumnMapping mapping, Notes notes) {
        widened.forEach((old, wider) -> notes.add(Problem.quote(old.name()) + " was widened from "
                + old.type().label() + " to " + wider.type().label() + "." + Guess.WIDENING.advice()));
        UnaryOperator<Column> now = column -> widened.getOrDefault(column, column);
        Table table = mapping.table();
        return new ColumnMapping(
                new Table(
                        table.schema(),
                        table.relation(),
                        table.columns().stream().map(now).toList(),
                        table.key().stream().map(now).toList()),
                mapping.conversions().stream()
                        .map(conversion -> conversion.into(now.apply(conversion.column())))
                        .toList(),
                mapping.numbered());
    }

    boolean isEmpty() {
        return widened.isEmpty();
    }

    void alter(Connection connection) throws SQLException {
        List<String> changes = new ArrayList<>();
        for (Column wider : widened.values()) {
            changes.add("ALTER " + Sql.name(wider.name()) + " TYPE " + ColumnMapper.sqlType(wider));
            ImportStatements.comment(
                    connection,
                    destination.table(),
                    wider.name(),
                    new ColumnOrigin(true, wider.type().label(), destination.unit(wider), destination.header(wider)));
        }
        ImportStatements.execute(
                connection, "ALTER TABLE " + Sql.name(destination.table()) + " " + String.join(", ", changes));
    }
}
