import type { Cells, RowChange } from "../../../client/index.js";
import type { GridColumn } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { confirm } from "../../core/overlays/confirm.js";
import { ROWS_A_REQUEST } from "../../core/readRows.js";
import { keysBetween } from "../cursor/keysBetween.js";
import { rangeColumns, rangeRows, rowsOf } from "../cursor/rangeCells.js";
import { apply, type CellFiller, countCells, type FieldReader, fieldReader, plan, save } from "../editing/fill.js";
import { recordOf } from "../table/useLines.js";
import type { TableModel } from "../table/useTableModel.js";
import { fieldOf } from "./copy.js";
import { readTsv, unescapeFormula } from "./tsv.js";

/** One value fills the range, and a block starts at its corner. */
export async function paste(model: TableModel, text: string): Promise<void> {
  const { grid, lines } = model;
  const block = readTsv(text);
  const width = block.reduce((most, row) => Math.max(most, row.length), 0);
  const single = block.length === 1 && width === 1 && lines.bodyCount > 0;
  if (block.length > ROWS_A_REQUEST) throw new Error(grid.t("pasteTooLarge", { count: ROWS_A_REQUEST }));
  const columns = single ? rangeColumns(model) : columnsFromCorner(model).slice(0, width);
  if (!single && columns.length < width) throw new Error(grid.t("pasteDoesNotFit"));

  const read = await fieldReader(grid, columns, (index) =>
    block.map((row) => unescapeFormula(row[single ? 0 : index] ?? "")),
  );
  const filling: CellFiller = (row, column, rowIndex, colIndex) => {
    const field = single ? block[0]?.[0] : block[rowIndex]?.[colIndex];
    return field === undefined || field === fieldOf(grid, row, column)
      ? undefined
      : read(column, unescapeFormula(field));
  };
  if (single) return apply(model, plan(grid, await rangeRows(model), columns, filling));

  const { record, range } = model.cursor;
  if (block.length === 1 && record && !range) return apply(model, plan(grid, [record], columns, filling));
  const keys = await keysFromCorner(model, block.length);
  const rows = await rowsOf(model, keys, columns);
  if (rows.length < keys.length) throw new Error(grid.t("rangeMoved"));
  const changes = plan(grid, rows, columns, filling);
  if (rows.length === block.length) return apply(model, changes);

  const { live } = model;
  const atEnd = !grid.lines.groupBy && live.start + live.count >= (live.data?.size ?? 0);
  if (!atEnd) throw new Error(grid.t("pasteDoesNotFit"));
  const added = block
    .slice(rows.length)
    .map((fields, index) => newRow(grid, columns, read, fields, rows.length + index + 1));
  await offerRows(model, changes, added);
}

function columnsFromCorner(model: TableModel): GridColumn[] {
  const { cursor, tracks } = model;
  const corner = tracks.all.find(({ key }) => cursor.range?.tracks.includes(key)) ?? cursor.track;
  if (!corner) return [];
  return tracks.all.slice(corner.index).flatMap(({ column }) => (column && !column.display ? [column] : []));
}

/** Up to `count` records from the corner down, as far as the body or the group goes. */
async function keysFromCorner(model: TableModel, count: number): Promise<string[]> {
  const { grid, lines, cursor } = model;
  if (lines.bodyCount === 0) return [];
  const { range } = cursor;
  const fromAnchor = range && !range.upward;
  // If the cursor's row has moved out of the window, the rows below it are not those that the user sees.
  if (!fromAnchor && cursor.away) throw new Error(grid.t("rangeMoved"));
  const corner = fromAnchor
    ? { key: range.anchor.key, row: lines.rowOf(range.anchor.key ?? "") ?? range.anchor.row }
    : { key: lines.keyAt(cursor.row), row: cursor.row };
  const last = Math.max(corner.row, Math.min(corner.row + count, lines.bodyStart + lines.bodyCount) - 1);
  const keys = await keysBetween(model, corner, { row: last, key: undefined });
  const end = keys.findIndex((key) => recordOf(key) === undefined);
  return end < 0 ? keys : keys.slice(0, end);
}

/** An empty field is left out, and so gets its column's default. */
function newRow(grid: Grid, columns: GridColumn[], read: FieldReader, fields: string[], line: number): Cells {
  const cells = columns.flatMap((column, index) => {
    const field = fields[index];
    try {
      if (field && !column.can.edit) throw new Error(grid.t("readOnly"));
      return field ? [[column.name, read(column, unescapeFormula(field))]] : [];
    } catch (error) {
      throw new Error(grid.t("nothingPasted", { name: column.label, line, reason: grid.explain(error) }));
    }
  });
  return Object.fromEntries(cells);
}

async function offerRows(model: TableModel, changes: RowChange[], added: Cells[]): Promise<void> {
  const { grid, writes } = model;
  const { t } = grid;
  const count = countCells(changes);
  await writes.typing.editorClosed();
  const answer = await confirm(grid, {
    title: t("addRows", { count: added.length }),
    text: [t("pastePastEnd"), count > 0 && t("alsoChanges", { count }), t("canUndo")].filter(Boolean).join(" "),
    action: t("addTheRows"),
    other: count > 0 ? t("withoutAdding") : undefined,
  });
  if (answer) await save(model, changes, answer === "action" ? added : []);
}
