import type { Row } from "../../../client/index.js";
import { cellOf, type GridColumn, isNumber, shownBy } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import type { Live } from "../../core/live/LiveProvider.js";
import { MOST_ROWS, selecting } from "../../core/readRows.js";
import { isEmpty, isSelected } from "../../core/state/selection.js";
import { draftOf } from "../editing/ValueInput.js";
import { selectedRows } from "../selection/selectedRows.js";
import { escapeFormula, writeTsv } from "./tsv.js";

export function fieldOf(grid: Grid, row: Row, stored: GridColumn): string {
  const column = cellOf(row, shownBy(stored)) === null ? stored : shownBy(stored);
  const text = draftOf(column, cellOf(row, column), grid) ?? "";
  return isNumber(column) ? text : escapeFormula(text);
}

export function hasSelectedRows({ state, features }: Grid, { data }: Live): boolean {
  return features.select && !isEmpty(state.selection) && data?.selection?.count !== 0;
}

/** Copies cells as tab-separated text, and gives the number of rows. */
export async function copyCells(
  grid: Grid,
  rows: Row[] | Promise<Row[]>,
  columns: GridColumn[],
  clipboard: DataTransfer,
): Promise<number> {
  const write = (all: Row[]) => writeTsv(all.map((row) => columns.map((column) => fieldOf(grid, row, column))));
  // The event's own clipboard needs no permission, but closes before a request could answer.
  if (Array.isArray(rows)) clipboard.setData("text/plain", write(rows));
  else await navigator.clipboard.writeText(write(await rows));
  return (await rows).length;
}

/** Copies the visible columns of the selected rows. */
export async function copySelectedRows(grid: Grid, { data }: Live, clipboard: DataTransfer): Promise<void> {
  const { selection } = grid.state;
  const columns = grid.layout.shown.flatMap(({ column }) => (column.display ? [] : [column]));
  const wanted = "ids" in selection ? selection.ids.length : (data?.total ?? 0) - (selection.except?.length ?? 0);
  if (wanted > MOST_ROWS) throw new Error(grid.t("copyTooLarge", { count: MOST_ROWS }));
  const loaded = data?.rows.filter((line): line is Row => !line.group && isSelected(selection, line.id)) ?? [];
  const complete =
    "ids" in selection ? loaded.length === wanted : data?.rows.length === data?.total && !grid.lines.groupBy;
  const names = selecting(grid.matching, columns).columns;
  const count = await copyCells(grid, complete ? loaded : selectedRows(grid, MOST_ROWS, names), columns, clipboard);
  grid.notify(grid.t("copiedRows", { count }));
}
