package io.livegrid.json;

import io.livegrid.limits.Limits;
import io.livegrid.problem.Problem;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import java.util.List;

/** Parses one filter, and enforces the limits on its size and depth. */
public final class FilterJson {
    private final Limits limits;
    private int nodes;

    private FilterJson(Limits limits) {
        this.limits = limits;
    }

    public static Condition read(Input input, Limits limits) {
        return new FilterJson(limits).read(input, 1);
    }

    private Condition read(Input input, int depth) {
        Problem.requireAtMost(++nodes, limits.filterNodes(), input.pointer(), "nodes in a filter");
        Problem.requireAtMost(depth, limits.filterDepth(), input.pointer(), "levels in a filter");
        if (input.has("and")) {
            return new Condition.And(parts(input.object("and").get("and"), depth));
        }
        if (input.has("or")) {
            return new Condition.Or(parts(input.object("or").get("or"), depth));
        }
        if (input.has("not")) {
            return new Condition.Not(read(input.object("not").get("not"), depth + 1));
        }
        return test(input.object("column", "op", "value", "caseSensitive", "and", "or", "not"));
    }

    private List<Condition> parts(Input input, int depth) {
        return input.list(limits.filterNodes(), "nodes in a filter", part -> read(part, depth + 1));
    }

    private Condition test(Input input) {
        String column = input.get("column").text();
        Operator operator = input.get("op").oneOf("operator", List.of(Operator.values()), Operator::label);
        if (operator.takesValue() && !input.has("value")) {
            throw Problem.invalid(
                    input.get("value").pointer(), operator.label() + " needs a value. Add one, or use isEmpty.");
        }
        Object value = operator.takesValue() ? input.get("value").value(limits.listValues()) : null;
        return new Condition.Test(
                column, operator, value, input.get("caseSensitive").flag());
    }
}
