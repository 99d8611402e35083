import { useState } from "react";
import { type Cells, LivegridError, type Row, type Value } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { columnOf } from "../../../common/i18n/explain.js";
import { cellOf, type GridColumn, isText } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { DraftField } from "../editing/DraftField.js";
import { useWrites } from "../editing/WritesProvider.js";
import { type Entry, entryOf, readEntry } from "../links/entry.js";

/** Edits a row, or adds one. With a row, adding starts from a copy of it. */
export function RowForm({ row, adding }: { row: Row | undefined; adding: boolean }) {
  const grid = useGrid();
  const writes = useWrites();
  const { table, layout, props, close, notify, t } = grid;
  const columns = layout.ordered.filter((column) =>
    adding ? column.writable && !Object.hasOwn(props.where ?? {}, column.name) : column.can.edit,
  );
  // A column with no draft is left out of the write: it keeps its value, or in a new row gets its default.
  const [drafts, setDrafts] = useState(() => new Map<string, Entry>());
  const [errors, setErrors] = useState(() => new Map<string, string>());
  const source = (column: GridColumn) =>
    row && !(adding && table.key.includes(column.name)) ? cellOf(row, column) : undefined;
  const original = (column: GridColumn) => (row && source(column) !== undefined ? entryOf(column, row, grid) : null);

  const dirty = columns.some(
    (column) => drafts.has(column.name) && !same(drafts.get(column.name) ?? "", original(column) ?? ""),
  );

  const submit = async () => {
    const found = new Map<string, string>();
    const changed = columns.filter(
      (column) => drafts.has(column.name) && (adding || !same(drafts.get(column.name), original(column))),
    );
    const values = new Map<GridColumn, Value>();
    for (const column of changed) {
      try {
        values.set(column, await readEntry(column, drafts.get(column.name) ?? null, grid));
      } catch (error) {
        found.set(column.name, grid.explain(error));
      }
    }
    const cells = (of: GridColumn[], value: (column: GridColumn) => unknown) =>
      Object.fromEntries(of.map((column) => [column.name, value(column)])) as Cells;
    const set = cells(changed, (column) => values.get(column));
    setErrors(found);
    if (found.size > 0) return;
    try {
      if (adding) {
        const copied = columns.filter((column) => source(column) !== undefined);
        const { added } = await writes.save([], [{ ...cells(copied, source), ...set }]);
        notify(t("rowAdded", { id: added[0]?.id ?? "" }));
      } else if (row && changed.length > 0) await writes.save([{ id: row.id, set, expect: cells(changed, source) }]);
    } catch (error) {
      // A missing value has no place in the request, and its constraint goes by its column's name.
      const name = columnOf(error) ?? (error instanceof LivegridError ? error.constraint : undefined);
      if (name === undefined || !columns.some((column) => column.name === name)) throw error;
      setErrors(new Map([[name, grid.explain(error)]]));
      return;
    }
    close();
  };

  return (
    <FormDialog
      shape="sheet"
      title={adding ? t("addRow") : t("editRow", { id: row?.id ?? "" })}
      action={t("save")}
      dirty={dirty}
      onSubmit={submit}
      onClose={close}
    >
      {columns.map((column, index) => (
        <DraftField
          key={column.name}
          column={column}
          autoFocus={index === 0}
          reachNull={column.type === "list" || (isText(column) && !adding)}
          draft={drafts.has(column.name) ? (drafts.get(column.name) ?? null) : original(column)}
          placeholder={
            drafts.has(column.name) || source(column) !== undefined
              ? undefined
              : t(column.required ? "requiredValue" : "default")
          }
          error={errors.get(column.name)}
          onChange={(draft) => setDrafts(new Map(drafts).set(column.name, draft))}
        />
      ))}
    </FormDialog>
  );
}
