import { useState } from "react";
import type { Cells, Row } from "../../../client/index.js";
import { Field, Select } from "../../../common/ui/controls.js";
import { isText } from "../../core/columns/column.js";
import { type Grid, useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { ROWS_A_REQUEST, readRows } from "../../core/readRows.js";
import { NO_SELECTION } from "../../core/state/state.js";
import { Dependents } from "../links/Dependents.js";
import { type Entry, readEntry } from "../links/entry.js";
import { selectedRows } from "../selection/selectedRows.js";
import { DraftField } from "./DraftField.js";
import { useWrites } from "./WritesProvider.js";

/** Sends the count that the user confirmed as `expectCount`, so that exactly that many rows change, or none. */
function useBulk() {
  const grid = useGrid();
  const { client, table, state, matching, t } = grid;
  const { run, journal } = useWrites();
  const count = useLive().data?.selection?.count ?? 0;
  const { selection } = state;
  const undoable = count <= ROWS_A_REQUEST;

  const read = async (columns?: string[]) => {
    const rows = await selectedRows(grid, count, columns);
    if (rows.length !== count) throw new Error(t("selectionChanged"));
    return rows;
  };
  const write = (set: Cells | undefined): Promise<unknown> => {
    if (undoable) return set ? journal.setAll(() => read(Object.keys(set)), set) : journal.delete(read);
    const change = set ? { set } : { delete: true as const };
    return journal.unrecorded(() =>
      client.bulk(table.name, { query: matching, selection, expectCount: count, ...change }),
    );
  };
  /** Without cells to set, it deletes. */
  const apply = (set?: Cells) => run("ids" in selection ? [...selection.ids] : [], () => write(set));
  return { count, undoable, apply };
}

/** What undo can do for deleted rows. A key that the database chooses cannot be given back. */
function undoOfDelete({ table, column, t }: Grid): string {
  return t(table.key.every((name) => column(name)?.writable) ? "canUndoDelete" : "canUndoWithNewKeys");
}

export function BulkDelete() {
  const grid = useGrid();
  const { update, close, notify, t } = grid;
  const { count, undoable, apply } = useBulk();
  const submit = async () => {
    await apply();
    update({ selection: NO_SELECTION });
    notify(t("deletedRows", { count }));
    close();
  };
  return (
    <FormDialog
      title={t("deleteRows", { count })}
      action={t("delete")}
      danger
      disabled={count === 0}
      onSubmit={submit}
      onClose={close}
    >
      <Dependents read={(columns) => selectedRows(grid, ROWS_A_REQUEST, columns)} count={count} />
      <p>{undoable ? undoOfDelete(grid) : t("cannotUndo")}</p>
    </FormDialog>
  );
}

export function BulkEdit() {
  const grid = useGrid();
  const { layout, table, close, notify, t } = grid;
  const { count, undoable, apply } = useBulk();
  const columns = layout.ordered.filter(({ can }) => can.edit);
  const first = columns.find((column) => !table.key.includes(column.name)) ?? columns[0];
  // A field that has not been touched has no draft. Null is set only on purpose.
  const [{ name, draft }, setChange] = useState<{ name?: string; draft?: Entry }>({ name: first?.name });
  const column = grid.column(name);
  if (!column) return null;

  const submit = async () => {
    if (draft === undefined) return;
    await apply({ [column.name]: await readEntry(column, draft, grid) });
    notify(t("changedRows", { count }));
    close();
  };

  return (
    <FormDialog
      title={t("editRows", { count })}
      action={t("apply")}
      disabled={count === 0 || draft === undefined}
      onSubmit={submit}
      onClose={close}
    >
      <Field label={t("column")}>
        <Select
          autoFocus
          value={name}
          options={columns.map((other) => [other.name, other.label])}
          onChange={(chosen) => setChange({ name: chosen })}
        />
      </Field>
      <DraftField
        key={name}
        reachNull
        column={column}
        draft={draft ?? null}
        placeholder={draft === undefined ? t("newValue") : undefined}
        onChange={(next) =>
          setChange({
            name,
            draft: next === "" && (column.nullable || column.title || !isText(column)) ? undefined : next,
          })
        }
      />
      <p className={undoable ? "lg-hint" : "lg-error"}>
        {t(draft === null ? "emptiesCells" : "changesCells", { count })} {t(undoable ? "canUndo" : "cannotUndo")}
      </p>
    </FormDialog>
  );
}

export function DeleteRow({ row }: { row: Row }) {
  const grid = useGrid();
  const { close, notify, t } = grid;
  const { run, journal } = useWrites();
  const submit = async () => {
    const { deleted } = await run([row.id], () => journal.delete(() => readRows(grid, [row.id])));
    notify(deleted.length > 0 ? t("deletedRows", { count: 1 }) : t("rowGone"));
    close();
  };
  return (
    <FormDialog title={t("deleteRow", { id: row.id })} action={t("delete")} danger onSubmit={submit} onClose={close}>
      <Dependents read={(columns) => readRows(grid, [row.id], { columns })} count={1} />
      <p>{undoOfDelete(grid)}</p>
    </FormDialog>
  );
}
