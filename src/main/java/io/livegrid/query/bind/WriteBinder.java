package io.livegrid.query.bind;

import static java.util.Objects.requireNonNull;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.CellValues;
import io.livegrid.query.Days;
import io.livegrid.query.Filter;
import io.livegrid.query.Query;
import io.livegrid.query.RowId;
import io.livegrid.query.Scope;
import io.livegrid.query.Write;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.WriteRequest;
import io.livegrid.table.Column;
import io.livegrid.table.RowIds;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks a {@link WriteRequest} against a table. */
public final class WriteBinder {
    private final Scope scope;
    private final Table table;
    private final Days days;
    private final Function<QueryRequest, Query> queries;

    /** {@code queries} must bind a bulk change's query exactly as it binds a read, so that both count the same rows. */
    public WriteBinder(Scope scope, Days days, Function<QueryRequest, Query> queries) {
        this.scope = scope;
        this.table = scope.table();
        this.days = days;
        this.queries = queries;
    }

    public Write bind(WriteRequest request) {
        return switch (request) {
            case WriteRequest.Insert(var rows) ->
                new Write.Insert(rows.stream().map(this::newRow).toList());
            case WriteRequest.Patch patch -> patch(patch);
            case WriteRequest.Delete(var row) -> new Write.Delete(target(table, row));
            case WriteRequest.Move move -> {
                Column order = orderColumn(move.orderColumn());
                yield new Write.Move(target(table, move.row()), target(table, move.neighbour()), move.after(), order);
            }
            case WriteRequest.Bulk bulk -> bulk(bulk);
        };
    }

    private Write bulk(WriteRequest.Bulk bulk) {
        Query query = selecting(bulk.query());
        return new Write.Bulk(
                query.scope(),
                requireNonNull(query.selection()),
                bulk.expectCount(),
                bulk.set() == null ? List.of() : changes(bulk.set()));
    }

    public static Write.Target target(Table table, RowId row) {
        if (!table.hasKey()) {
            throw new Problem(
                    ErrorCode.INVALID_REQUEST,
                    Problem.quote(table.name()) + " has no key, so its rows cannot be named. Give it a primary key.");
        }
        return new Write.Target(row, RowIds.parse(table, row.id()).orElseThrow(() -> Write.notFound(table, row)));
    }

    private Write patch(WriteRequest.Patch patch) {
        List<Write.Edit> edits = new ArrayList<>();
        Set<List<@Nullable Object>> named = new HashSet<>();
        for (WriteRequest.Edit edit : patch.edits()) {
            Write.Target row = target(table, edit.row());
            if (!named.add(row.key())) {
                throw new Problem(
                        ErrorCode.INVALID_REQUEST,
                        edit.row().pointer(),
                        "This row is patched twice. Put all its changes in one item.");
            }
            List<Write.Value> set = changes(edit.set());
            List<Write.Value> expected = cells(edit.expect());
            Predicate<Write.Value> isJson =
                    cell -> cell.column().storage().type().isJson()
                            && edit.expect().values().get(cell.column().name()) instanceof WriteRequest.Structured;
            edits.add(new Write.Edit(
                    row,
                    set,
                    expected.stream().filter(isJson.negate()).toList(),
                    expected.stream().filter(isJson).toList()));
        }
        return new Write.Patch(edits);
    }

    private Query selecting(QueryRequest request) {
        try {
            return queries.apply(request);
        } catch (Problem problem) {
            throw problem.under(Pointer.to("query"));
        }
    }

    private Column orderColumn(@Nullable String name) {
        return Optional.ofNullable(name)
                .flatMap(table::column)
                .filter(column -> column.type().isNumber()
                        && column.writable()
                        && !table.key().contains(column)
                        && scope.rows().columns().noneMatch(column::equals))
                .orElseThrow(
                        () -> new Problem(
                                ErrorCode.INVALID_REQUEST,
                                "Rows of " + Problem.quote(table.name())
                                        + " cannot be moved. Set its orderColumn setting to a writable number column that is not in the key."));
    }

    private List<Write.Value> changes(WriteRequest.Given given) {
        if (given.values().isEmpty()) {
            throw Problem.invalid(given.pointer(), "Nothing is set. Name at least one column.");
        }
        return stored(given);
    }

    private Write.NewRow newRow(WriteRequest.Given given) {
        List<Write.Value> cells = stored(given);
        if (scope.rows().equals(Filter.NONE)) {
            throw Scope.outside(given.pointer());
        }
        for (Write.Value fixed : scope.fixed()) {
            if (fixed.column().writable()
                    && !given.values().containsKey(fixed.column().name())) {
                cells.add(fixed);
            }
        }
        return new Write.NewRow(cells, given.pointer());
    }

    /** Checked again in SQL after the write. Refusing early keeps constraint errors from revealing hidden rows. */
    private void requireInScope(Write.Value cell) {
        Column column = cell.column();
        for (Write.Value fixed : scope.fixed()) {
            if (fixed.column().equals(column)
                    && !Objects.equals(Values.identity(column, fixed.value()), Values.identity(column, cell.value()))) {
                throw Scope.outside(cell.pointer());
            }
        }
    }

    private List<Write.Value> stored(WriteRequest.Given given) {
        List<Write.Value> cells = cells(given);
        for (Write.Value cell : cells) {
            if (!cell.column().writable()) {
                throw new Problem(
                        ErrorCode.READ_ONLY,
                        cell.pointer(),
                        "The column " + Problem.quote(cell.column().name())
                                + " is computed by the database, or the role may not write it. Leave it out.");
            }
            requireInScope(cell);
            CellValues.requireFits(
                    cell,
                    valueFor(cell.column(), given.values().get(cell.column().name())));
        }
        return cells;
    }

    private List<Write.Value> cells(WriteRequest.Given given) {
        List<Write.Value> cells = new ArrayList<>();
        given.values().forEach((name, value) -> {
            Pointer pointer = given.pointer().child(name);
            Column column = FilterBinder.column(table, name, pointer);
            if (column.isComputed()) {
                throw new Problem(
                        ErrorCode.READ_ONLY,
                        pointer,
                        "The column " + Problem.quote(name)
                                + " is computed from others, and cannot be written. Leave it out.");
            }
            cells.add(
                    new Write.Value(column, CellValues.read(column, valueFor(column, value), days, pointer), pointer));
        });
        return cells;
    }

    private static @Nullable Object valueFor(Column column, @Nullable Object given) {
        if (given instanceof WriteRequest.Structured value) {
            return column.storage().type().isJson()
                    ? value.json().get()
                    : value.plain().get();
        }
        return given;
    }
}
