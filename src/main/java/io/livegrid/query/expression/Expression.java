package io.livegrid.query.expression;

import static java.util.Objects.requireNonNull;

import io.livegrid.query.Aggregate;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression over one row of a table. Names are resolved, conversions are explicit, and other computed columns
 * are written out, so equal trees have equal values. No row makes one fail.
 */
public sealed interface Expression extends Column.Definition {
    ValueType valueType();

    default Type type() {
        return valueType().type();
    }

    /** The expressions directly beneath this one, those over another table's rows included. */
    List<Expression> parts();

    /** This expression and all beneath it. */
    default Stream<Expression> nodes() {
        return Stream.concat(Stream.of(this), parts().stream().flatMap(Expression::nodes));
    }

    /** The values that it needs of its own row: stored columns, look-ups and roll-ups. */
    default Stream<Expression> inputs() {
        return this instanceof Stored || this instanceof Linked
                ? Stream.of(this)
                : parts().stream().flatMap(Expression::inputs);
    }

    /** The stored columns of its own row that its value depends on. */
    default Stream<Column> storedColumns() {
        return inputs().flatMap(input -> input instanceof Linked linked
                ? linked.join().columns().stream()
                : Stream.of(((Stored) input).column()));
    }

    /** The column that holds its values: the stored one that it names, or a computed one with no name. */
    default Column column() {
        return valueType().column("", -1, this);
    }

    static Expression of(Column column) {
        return column.definition() instanceof Expression expression ? expression : new Stored(column);
    }

    record Literal(ValueType valueType, @Nullable Object value) implements Expression {
        public static final Literal TRUE = of(Type.BOOLEAN, true);

        public static Literal of(Type type, @Nullable Object value) {
            return new Literal(ValueType.of(type), value);
        }

        @Override
        public List<Expression> parts() {
            return List.of();
        }
    }

    record Stored(Column column) implements Expression {
        @Override
        public ValueType valueType() {
            return ValueType.of(column);
        }

        @Override
        public List<Expression> parts() {
            return List.of();
        }
    }

    /** An operation on values. {@code zone} is where it takes timestamps apart, and UTC if it takes none apart. */
    record Call(Operation operation, List<Expression> parts, ValueType valueType, ZoneId zone) implements Expression {
        public Expression part(int index) {
            return parts.get(index);
        }

        /** A part that the binder has made sure is a constant, such as the unit of {@code date_trunc}. */
        public String word(int index) {
            return (String) requireNonNull(((Literal) parts.get(index)).value());
        }
    }

    /** A value that comes from the rows that a link leads to. */
    sealed interface Linked extends Expression {
        Join join();

        /** Over a row of the other table. */
        Expression value();

        /** The stored columns of the other table that it reads. */
        default Stream<Column> farColumns() {
            return Stream.of(
                            join().references().stream(),
                            join().target().rows().columns(),
                            parts().stream().flatMap(Expression::storedColumns))
                    .flatMap(part -> part);
        }
    }

    /** Null where the link leads to no row. */
    record LookUp(Join join, Expression value) implements Linked {
        @Override
        public ValueType valueType() {
            return value.valueType();
        }

        @Override
        public List<Expression> parts() {
            return List.of(value);
        }
    }

    /** An aggregate over the linked rows for which {@code where} is true. */
    record RollUp(Join join, Aggregate aggregate, Expression value, Expression where, ValueType valueType)
            implements Linked {
        @Override
        public List<Expression> parts() {
            return List.of(value, where);
        }

        public boolean countsRows() {
            return aggregate == Aggregate.COUNT && value.equals(Literal.TRUE);
        }
    }
}
