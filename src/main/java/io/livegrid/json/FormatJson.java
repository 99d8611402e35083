package io.livegrid.json;

import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.Type;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Checks a column's {@code format}: which kinds there are, the columns that each fits, and its fields. */
final class FormatJson {
    private static final int MOST_DECIMALS = 20;

    private record Kind(String name, Predicate<Type> fits, ObjectShape shape) {}

    private final List<Kind> kinds;

    FormatJson(TableParts parts) {
        Predicate<Type> any = type -> true;
        Predicate<Type> hasDay = type -> type.isTimestamp() || type == Type.DATE;
        Predicate<Type> textual = type -> type.isText() || type == Type.ENUM || type == Type.LIST;
        kinds = List.of(
                new Kind("text", any, shape().flags("monospace")),
                new Kind("number", Type::isNumber, number().may("unit", ObjectShape.LABEL)),
                new Kind("currency", Type::isNumber, number().must("currency", FormatJson::currency)),
                new Kind("percent", Type::isNumber, number().may("whole", ObjectShape.between(1, 1_000_000))),
                new Kind("date", hasDay, time()),
                new Kind("time", type -> type.isTimestamp() || type == Type.TIME, time()),
                new Kind("datetime", Type::isTimestamp, time()),
                new Kind("relative", hasDay, shape()),
                new Kind(
                        "boolean",
                        type -> type == Type.BOOLEAN,
                        shape().may("trueLabel", ObjectShape.LABEL).may("falseLabel", ObjectShape.LABEL)),
                new Kind("email", Type::isText, shape()),
                new Kind("link", Type::isText, shape().may("label", ObjectShape.LABEL)),
                new Kind(
                        "image",
                        any,
                        shape().may("url", url -> UrlTemplate.check(url, parts)).flags("round")),
                new Kind("country", textual, shape()),
                new Kind("badge", any, shape()),
                new Kind("list", type -> type == Type.LIST, shape().may("max", ObjectShape.between(1, 100))));
    }

    void check(Column column, Input format) {
        var _ = format.names();
        Kind kind = format.get("kind").oneOf("kind of format", kinds, Kind::name);
        if (!kind.fits.test(column.type())) {
            String fitting = kinds.stream()
                    .filter(other -> other.fits.test(column.type()))
                    .map(Kind::name)
                    .collect(Collectors.joining(", "));
            throw Problem.invalid(
                    format.get("kind").pointer(),
                    kind.name + " does not fit the " + column.type().label() + " column " + Problem.quote(column.name())
                            + ". Use one of " + fitting + ".");
        }
        kind.shape.check(format);
    }

    private static ObjectShape shape() {
        return new ObjectShape().must("kind", Input::text);
    }

    private static ObjectShape number() {
        return shape().may("decimals", ObjectShape.between(0, MOST_DECIMALS)).flags("grouping", "compact");
    }

    private static ObjectShape time() {
        return shape().may("style", ObjectShape.choice("short", "medium", "long", "full"))
                .may("pattern", ObjectShape.LABEL)
                .may("timeZone", zone -> QueryJson.timeZone(zone.text(), zone.pointer()));
    }

    private static void currency(Input input) {
        if (!input.text().matches("[A-Z]{3}")) {
            throw Problem.invalid(input.pointer(), "A currency is three capital letters, such as EUR.");
        }
    }
}
