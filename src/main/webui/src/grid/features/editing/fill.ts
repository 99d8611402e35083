import type { Cells, Row, RowChange, Value } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { confirm } from "../../core/overlays/confirm.js";
import { ROWS_A_REQUEST } from "../../core/readRows.js";
import { rangeColumns, rangeRows } from "../cursor/rangeCells.js";
import { type Entry, isParent, textOf } from "../links/entry.js";
import { lookUpParents } from "../links/parents.js";
import type { TableModel } from "../table/useTableModel.js";
import { cellCount } from "../undo/steps.js";
import { notifyChanged } from "./notifyChanged.js";
import { readDraft } from "./ValueInput.js";

/** A change of more cells than this needs confirmation. */
const MOST_UNASKED = 100;

/** Returns a cell's new value, or undefined to leave it unchanged. Throws if the cell cannot take the value. */
export type CellFiller = (row: Row, column: GridColumn, rowIndex: number, colIndex: number) => Value | undefined;

export type FieldReader = (column: GridColumn, field: string) => Value;

/** An empty field is null wherever that is allowed. */
function readField(grid: Grid, column: GridColumn, field: string): Value {
  return readDraft(column, field === "" && (column.nullable || column.title) ? null : field, grid);
}

/** Reads the fields that `fieldsOf` lists for these columns, once it has looked up the parents that they name. */
export async function fieldReader(
  grid: Grid,
  columns: GridColumn[],
  fieldsOf: (colIndex: number) => string[],
): Promise<FieldReader> {
  const parents = await Promise.all(
    columns.map((column, index) =>
      column.title && column.can.edit ? lookUpParents(grid, column, fieldsOf(index)) : undefined,
    ),
  );
  return (column, field) => {
    if (!column.can.edit && column.title) throw new Error(grid.t("readOnly"));
    const named = field === "" ? undefined : parents[columns.indexOf(column)];
    return named ? named(field) : readField(grid, column, field);
  };
}

export async function clearRange(model: TableModel): Promise<void> {
  const { grid } = model;
  const changes = plan(grid, await rangeRows(model), rangeColumns(model), (row, column) =>
    cellOf(row, column) === null ? undefined : readField(grid, column, ""),
  );
  await apply(model, changes, "emptyCells");
}

/** Enters one draft into every cell of the range. Each column reads it in its own format. */
export async function fillRange(model: TableModel, entry: Entry): Promise<void> {
  const { grid, cursor } = model;
  const columns = rangeColumns(model);
  const draft = textOf(entry);
  const read = await fieldReader(grid, columns, () => [draft ?? ""]);
  const changes = plan(grid, await rangeRows(model), columns, (_, column) => {
    if (isParent(entry) && column === cursor.track?.column) return entry.value;
    return column.title ? read(column, draft ?? "") : readDraft(column, draft, grid);
  });
  await apply(model, changes);
}

/** Copies the range's first row into the rest. In one row it copies the row above, as spreadsheets do. */
export async function fillDown(model: TableModel): Promise<void> {
  const { grid, lines, cursor } = model;
  const rows = await rangeRows(model);
  const above = cursor.away ? undefined : lines.at(cursor.row - 1);
  const source = rows.length > 1 ? rows[0] : above;
  if (source?.data)
    await apply(
      model,
      plan(grid, rows, rangeColumns(model), (_, column) => cellOf(source, column)),
    );
}

/** The changes that filling these cells would make. Throws if any cell cannot take its value. */
export function plan(grid: Grid, rows: Row[], columns: GridColumn[], filling: CellFiller): RowChange[] {
  return rows.flatMap((row, rowIndex) => {
    const changed = columns.flatMap((column, colIndex) => {
      try {
        const value = filling(row, column, rowIndex, colIndex);
        if (value === undefined || same(value, cellOf(row, column))) return [];
        if (!column.can.edit) throw new Error(grid.t("readOnly"));
        return [{ column, value }];
      } catch (error) {
        throw new Error(grid.t("nothingChanged", { name: column.label, id: row.id, reason: grid.explain(error) }));
      }
    });
    const set = Object.fromEntries(changed.map(({ column, value }) => [column.name, value]));
    const expect = Object.fromEntries(changed.map(({ column }) => [column.name, cellOf(row, column)]));
    return changed.length > 0 ? [{ id: row.id, set, expect }] : [];
  });
}

export const countCells = (changes: RowChange[]) => changes.reduce((sum, { set }) => sum + Object.keys(set).length, 0);

/** Writes every cell or none, after asking if they are many. */
export async function apply(
  model: TableModel,
  changes: RowChange[],
  question: "emptyCells" | "changeCells" = "changeCells",
): Promise<void> {
  const { grid, writes } = model;
  const { t } = grid;
  const count = countCells(changes);
  const set = changes.length > ROWS_A_REQUEST ? sharedSet(grid, changes) : undefined;
  if (count > MOST_UNASKED) {
    await writes.typing.editorClosed();
    const title = t(question, { count });
    const action = t(question === "emptyCells" ? "empty" : "change");
    if (!(await confirm(grid, { title, text: t(set ? "cannotUndo" : "canUndo"), action, danger: true }))) return;
  }
  if (!set) return save(model, changes, []);
  const ids = changes.map(({ id }) => id);
  const change = { selection: { ids }, expectCount: ids.length, set };
  await writes.run(ids, () => writes.journal.unrecorded(() => grid.client.bulk(grid.table.name, change)));
  grid.notify(t("changedCells", { count }));
}

export async function save({ grid, writes, hold }: TableModel, changes: RowChange[], added: Cells[]): Promise<void> {
  if (changes.length + added.length === 0) return;
  hold(true);
  const step = await writes.save(changes, added);
  if (added.length > 0) grid.notify(grid.t("addedRows", { count: added.length }));
  else if (cellCount(step) > 1) notifyChanged(grid, step);
}

/** Past the row limit of one request, only a bulk change is atomic, and it needs the same values for every row. */
function sharedSet({ t }: Grid, changes: RowChange[]): Cells {
  const set = new Map<string, Value>();
  for (const [name, value] of changes.flatMap((change) => Object.entries(change.set))) {
    if (set.has(name) && !same(set.get(name), value)) throw new Error(t("pasteTooLarge", { count: ROWS_A_REQUEST }));
    set.set(name, value);
  }
  return Object.fromEntries(set);
}
