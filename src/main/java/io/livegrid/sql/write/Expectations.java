package io.livegrid.sql.write;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Write;
import io.livegrid.query.result.Cells;
import io.livegrid.query.result.EditConflict;
import io.livegrid.sql.read.TableTransaction;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Optimistic concurrency: checks that rows still hold the values that each edit expects. */
final class Expectations {
    private Expectations() {}

    /** {@code current} has the row of each edit. */
    static CompletableFuture<Void> require(TableTransaction transaction, List<Write.Edit> edits, List<Cells> current) {
        List<String> comparisons = new ArrayList<>();
        List<Supplier<Problem>> conflicts = new ArrayList<>();
        for (int i = 0; i < edits.size(); i++) {
            Cells row = current.get(i);
            for (Write.Value cell : edits.get(i).expect()) {
                Column column = cell.column();
                if (!Objects.equals(Values.identity(column, cell.value()), Values.identity(column, row.get(column)))) {
                    throw conflict(transaction.table(), cell, row);
                }
            }
            for (Write.Value cell : edits.get(i).expectJson()) {
                comparisons.add(jsonb(cell, cell.value()) + " = " + jsonb(cell, row.get(cell.column())));
                conflicts.add(() -> conflict(transaction.table(), cell, row));
            }
        }
        if (comparisons.isEmpty()) {
            return completedFuture(null);
        }
        return transaction
                .session()
                .rows("SELECT (i - 1)::text FROM unnest(ARRAY[" + String.join(", ", comparisons)
                        + "]) WITH ORDINALITY u(same, i) WHERE same IS NOT TRUE LIMIT 1")
                .thenAccept(changed -> {
                    if (!changed.isEmpty()) {
                        throw conflicts.get((int) changed.getFirst().number(0)).get();
                    }
                });
    }

    private static String jsonb(Write.Value cell, @Nullable Object text) {
        return Term.literal(cell.column(), text).sql() + "::jsonb";
    }

    private static Problem conflict(Table table, Write.Value cell, Cells current) {
        return new Problem(
                ErrorCode.CONFLICT,
                cell.pointer(),
                Problem.quote(cell.column().name())
                        + " has changed since you read it. Look at current, and send the edit again.",
                new EditConflict(table.columns(), current.row(table.columns())));
    }
}
