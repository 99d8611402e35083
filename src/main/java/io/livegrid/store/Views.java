package io.livegrid.store;

import io.livegrid.access.Caller;
import io.livegrid.json.Input;
import io.livegrid.limits.Limits;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.compute.Namespace;
import io.livegrid.table.Table;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The saved views, and who may see and change them. */
@Singleton
public final class Views {
    private static final int MOST_OWNED = 200;
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final Store store;
    private final Limits limits;

    Views(Store store, ServerOptions options) {
        this.store = store;
        this.limits = options.limits();
    }

    /** Built-in views first, and then oldest first. Even an admin's list has no private views of others. */
    public CompletableFuture<List<SavedView>> list(Caller caller, Table table) {
        return store.transaction(() -> ViewRow.listFor(table.name(), caller.id()))
                .thenApply(rows -> rows.stream()
                        .filter(row -> !row.hasNewerFormat())
                        .map(ViewRow::view)
                        .filter(view -> view.isVisibleTo(caller, table.name()))
                        .sorted(Comparator.comparing(view -> !view.builtIn()))
                        .toList());
    }

    public CompletableFuture<SavedView> get(Caller caller, Table table, String id) {
        return store.transaction(() -> visible(caller, table, id, LockModeType.NONE))
                .thenApply(ViewRow::view);
    }

    public CompletableFuture<SavedView> create(Caller caller, Namespace names, Input fields) {
        Table table = names.table();
        UnaryOperator<SavedView> change = ViewJson.change(fields, caller, names, limits);
        ViewJson.requireName(fields);
        SavedView view = editable(
                caller,
                change.apply(SavedView.blank(
                        UUID.randomUUID(),
                        caller.id(),
                        caller.rightsOn(table.name()).audience())));
        ViewRow row = ViewRow.of(table.name(), view);
        return store.transaction(() -> ViewRow.countOwned(table.name(), caller.id())
                .invoke(Views::requireRoom)
                .chain(() -> row.persist())
                .replaceWith(view));
    }

    public CompletableFuture<SavedView> update(Caller caller, Namespace names, String id, Input fields) {
        Table table = names.table();
        UnaryOperator<SavedView> change = ViewJson.change(fields, caller, names, limits);
        return store.transaction(() -> visible(caller, table, id, LockModeType.PESSIMISTIC_WRITE)
                .map(row -> {
                    SavedView changed = editable(caller, change.apply(editable(caller, row.view())));
                    row.set(changed);
                    return changed;
                }));
    }

    public CompletableFuture<Void> delete(Caller caller, Table table, String id) {
        return store.transaction(() -> visible(caller, table, id, LockModeType.PESSIMISTIC_WRITE)
                .invoke(row -> editable(caller, row.view()))
                .chain(row -> row.delete()));
    }

    private static Uni<ViewRow> visible(Caller caller, Table table, String id, LockModeType lock) {
        Problem missing = new Problem(
                ErrorCode.NOT_FOUND,
                Problem.quote(table.name()) + " has no view " + Problem.quote(id) + ". List its views for their ids.");
        if (!ID.matcher(id).matches()) {
            throw missing;
        }
        return ViewRow.lookUp(table.name(), UUID.fromString(id), lock).invoke(row -> {
            if (row != null && row.hasNewerFormat()) {
                throw Store.newerFormat("this view");
            }
            if (row == null || !row.view().isVisibleTo(caller, table.name())) {
                throw missing;
            }
        });
    }

    private static SavedView editable(Caller caller, SavedView view) {
        if (!view.isEditableBy(caller)) {
            throw new Problem(
                    ErrorCode.FORBIDDEN,
                    view.builtIn()
                            ? "Only an admin makes or changes a builtIn view. Save a view of your own."
                            : "Only its owner or an admin changes this view. Save a copy of your own.");
        }
        return view;
    }

    private static void requireRoom(long owned) {
        if (owned >= MOST_OWNED) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED, "You may own " + MOST_OWNED + " views of a table. Delete one first.");
        }
    }
}
