package io.livegrid.json;

import io.livegrid.limits.Limits;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Days;
import io.livegrid.query.Operator;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Type;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Checks the parts of settings that a page will put into queries, by binding a query that has only that part. */
record TableParts(Table table, Limits limits) {

    Column column(String name, Pointer pointer) {
        return bindAt(pointer, query -> query.columns = List.of(name)).columns().getFirst();
    }

    Column column(Input name) {
        return column(name.text(), name.pointer());
    }

    void columns(Input names) {
        names.list(limits.listValues(), "columns", this::column);
    }

    void condition(Input input) {
        Condition condition = FilterJson.read(input, limits);
        bindUnder(input.pointer(), "/filter", query -> query.filter = condition);
    }

    void sort(Input input) {
        var sort = QueryJson.forRest(limits).sort(input);
        bindUnder(input.pointer(), "/sort", query -> query.sort = sort);
    }

    void aggregate(Column column, Input input) {
        Aggregate aggregate = input.oneOf("aggregate", List.of(Aggregate.values()), Aggregate::label);
        bindAt(input.pointer(), query -> query.aggregates = Map.of(column.name(), List.of(aggregate)));
    }

    /** A value of the column, or an element of a list. */
    void value(Column column, Input input) {
        Operator operator = column.type() == Type.LIST ? Operator.HAS_ANY : Operator.IN;
        List<?> values = Collections.singletonList(input.value(limits.listValues()));
        bindAt(input.pointer(), query -> query.filter = new Condition.Test(column.name(), operator, values, false));
    }

    private Query bindAt(Pointer pointer, Consumer<QueryRequest.Builder> part) {
        try {
            return bind(part);
        } catch (Problem problem) {
            throw problem.at(pointer);
        }
    }

    private void bindUnder(Pointer pointer, String placeInQuery, Consumer<QueryRequest.Builder> part) {
        try {
            bind(part);
        } catch (Problem problem) {
            String within =
                    problem.pointer() == null ? "" : problem.pointer().path().substring(placeInQuery.length());
            throw problem.at(new Pointer(pointer.path() + within));
        }
    }

    private Query bind(Consumer<QueryRequest.Builder> part) {
        QueryRequest.Builder query = new QueryRequest.Builder();
        part.accept(query);
        return new QueryBinder(table, Days.now(ZoneOffset.UTC, Clock.systemUTC())).bind(query.build());
    }
}
