import { CopyPlus, Pencil } from "lucide-react";
import { useState } from "react";
import { type Cells, LivegridError, type Row } from "../../../client/index.js";
import { columnOf } from "../../../common/i18n/explain.js";
import { Button, ErrorText } from "../../../common/ui/controls.js";
import { useLiveQuery } from "../../../react/useLiveQuery.js";
import { cellOf, type GridColumn, isText } from "../../core/columns/column.js";
import { type Grid, useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { Fields } from "../cells/ValueView.js";
import { DraftField } from "./DraftField.js";
import { type Draft, draftOf, readDraft } from "./ValueInput.js";
import { useWrites } from "./WritesProvider.js";

/** Without a row it adds one. With a row, "add" starts from a copy of it. */
export function openSheet(grid: Grid, row?: Row, mode: "view" | "edit" | "add" = "view"): void {
  grid.show(row && mode === "view" ? <RowView opened={row} /> : <RowForm row={row} adding={!row || mode === "add"} />);
}

function RowView({ opened }: { opened: Row }) {
  const grid = useGrid();
  const { client, table, layout, features, close, t } = grid;
  const keyed = table.key.length > 0;
  const { data } = useLiveQuery(client, table.name, { pinned: keyed ? [opened.id] : undefined, limit: 0 });
  const row = data?.pinned?.[0] ?? opened;
  const gone = keyed && data && !data.pinned?.length;
  const extra = features.edit && !gone && (
    <>
      <Button look="outline" icon={Pencil} onPress={() => openSheet(grid, row, "edit")}>
        {t("edit")}
      </Button>
      <Button look="outline" icon={CopyPlus} onPress={() => openSheet(grid, row, "add")}>
        {t("duplicate")}
      </Button>
    </>
  );
  return (
    <FormDialog shape="sheet" title={t("rowNamed", { id: row.id })} extra={extra} onClose={close}>
      <ErrorText>{gone ? t("rowGone") : undefined}</ErrorText>
      <Fields row={row} names={layout.ordered.map(({ name }) => name)} whole />
    </FormDialog>
  );
}

function RowForm({ row, adding }: { row: Row | undefined; adding: boolean }) {
  const grid = useGrid();
  const writes = useWrites();
  const { table, layout, close, notify, t } = grid;
  const columns = layout.ordered.filter((column) => (adding ? column.writable : column.can.edit));
  // A column with no draft is left out of the write: it keeps its value, or in a new row gets its default.
  const [drafts, setDrafts] = useState(() => new Map<string, Draft>());
  const [errors, setErrors] = useState(() => new Map<string, string>());
  const source = (column: GridColumn) =>
    row && !(adding && table.key.includes(column.name)) ? cellOf(row, column) : undefined;
  const original = (column: GridColumn) => draftOf(column, source(column) ?? null, grid);

  const dirty = columns.some(
    (column) => drafts.has(column.name) && (drafts.get(column.name) ?? "") !== (original(column) ?? ""),
  );

  const submit = async () => {
    const found = new Map<string, string>();
    const changed = columns.filter(
      (column) => drafts.has(column.name) && (adding || drafts.get(column.name) !== original(column)),
    );
    const read = (column: GridColumn) => {
      try {
        return readDraft(column, drafts.get(column.name) ?? null, grid);
      } catch (error) {
        found.set(column.name, grid.explain(error));
        return null;
      }
    };
    const cells = (of: GridColumn[], value: (column: GridColumn) => unknown) =>
      Object.fromEntries(of.map((column) => [column.name, value(column)])) as Cells;
    const set = cells(changed, read);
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
          placeholder={drafts.has(column.name) || source(column) !== undefined ? undefined : t("default")}
          error={errors.get(column.name)}
          onChange={(draft) => setDrafts(new Map(drafts).set(column.name, draft))}
        />
      ))}
    </FormDialog>
  );
}
