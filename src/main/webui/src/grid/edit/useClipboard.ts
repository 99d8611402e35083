import { type RefObject, useEffect } from "react";
import type { Row, RowChange } from "../../client/index.js";
import { cellOf, type GridColumn, isNumber, isTimestamp } from "../columns/model.js";
import { messageOf } from "../records.js";
import { fetchRows, loadedRows } from "../rows/fetchRows.js";
import { type CellRange, rangeOf } from "../rows/useCursor.js";
import type { TableModel } from "../rows/useTableModel.js";
import { guard, readTsv, unguard, writeTsv } from "./tsv.js";
import { draftOf, readDraft } from "./ValueInput.js";

/** Copies and pastes the cursor's range as tab-separated text. Browsers send these events to the document. */
export function useClipboard(model: RefObject<TableModel>): void {
  useEffect(() => {
    const listening = new AbortController();
    for (const [type, handle] of [
      ["copy", copy],
      ["paste", paste],
    ] as const) {
      const listener = (event: ClipboardEvent) => {
        const { grid, lines, cursor } = model.current;
        if (document.activeElement !== grid.scroller.current || !event.clipboardData) return;
        if (!cursor.anchor && !lines.at(cursor.row)?.data) return;
        // Text that is marked in a row's detail is copied as usual.
        const marked = getSelection();
        if (type === "copy" && marked?.toString() && grid.scroller.current?.contains(marked.anchorNode)) return;
        event.preventDefault();
        handle(model.current, event.clipboardData).catch(grid.fail);
      };
      document.addEventListener(type, listener, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [model]);
}

function columnsIn({ tracks }: TableModel, { cols }: CellRange): GridColumn[] {
  return tracks.all.slice(cols[0], cols[1] + 1).flatMap(({ column }) => (column && !column.display ? [column] : []));
}

function rowsIn(model: TableModel, range: CellRange): Promise<Row[]> {
  return fetchRows(
    model,
    range.rows,
    columnsIn(model, range).map(({ name }) => name),
  );
}

function fieldOf({ grid }: TableModel, row: Row, column: GridColumn): string {
  const text = draftOf(column, cellOf(row, column), grid) ?? "";
  if (isNumber(column)) return text;
  // Spreadsheets know a date and time with a space between.
  return guard(isTimestamp(column) ? text.replace("T", " ") : text);
}

async function copy(model: TableModel, clipboard: DataTransfer): Promise<void> {
  const range = rangeOf(model.cursor);
  const columns = columnsIn(model, range);
  // The event's own clipboard needs no permission, but closes before a request could answer.
  const loaded = loadedRows(model.lines, ...range.rows);
  const rows = loaded ?? (await rowsIn(model, range));
  const text = writeTsv(rows.map((row) => columns.map((column) => fieldOf(model, row, column))));
  if (loaded) clipboard.setData("text/plain", text);
  else await navigator.clipboard.writeText(text);
  model.grid.notify(model.grid.t("copiedCells", { count: rows.length * columns.length }));
}

async function paste(model: TableModel, clipboard: DataTransfer): Promise<void> {
  const { grid, lines } = model;
  if (!grid.features.edit || !clipboard.types.includes("text/plain")) return;
  const block = readTsv(clipboard.getData("text/plain"));
  const width = block.reduce((most, row) => Math.max(most, row.length), 0);
  const chosen = rangeOf(model.cursor);
  // One value fills the range, and a block starts at its corner.
  const single = block.length === 1 && width === 1;
  const [top] = chosen.rows;
  const left = Math.max(
    chosen.cols[0],
    model.tracks.all.findIndex(({ column }) => column),
  );
  const range: CellRange = single ? chosen : { rows: [top, top + block.length - 1], cols: [left, left + width - 1] };
  const tooLarge = new Error(grid.t("pasteDoesNotFit"));
  if (range.rows[1] >= lines.end - (lines.hasFooter ? 1 : 0)) throw tooLarge;
  const rows = await rowsIn(model, range);
  if (!single && (rows.length < block.length || columnsIn(model, range).length < width)) throw tooLarge;
  await fill(model, rows, columnsIn(model, range), (row, col) => block[single ? 0 : row]?.[single ? 0 : col]);
}

/** Empties the cursor's range. */
export function clearRange(model: TableModel): void {
  if (!model.grid.features.edit) return;
  const range = rangeOf(model.cursor);
  rowsIn(model, range)
    .then((rows) => fill(model, rows, columnsIn(model, range), () => ""))
    .catch(model.grid.fail);
}

/** Writes every cell or, if one cannot be, none. An empty field is null wherever that is allowed. */
async function fill(
  model: TableModel,
  rows: Row[],
  columns: GridColumn[],
  fieldAt: (row: number, col: number) => string | undefined,
) {
  const { grid, writes } = model;
  const changes = new Map<string, RowChange>();
  let count = 0;
  for (const [rowIndex, row] of rows.entries()) {
    for (const [colIndex, column] of columns.entries()) {
      const field = fieldAt(rowIndex, colIndex);
      if (field === undefined || field === fieldOf(model, row, column)) continue;
      try {
        if (!column.can.edit) throw new Error(grid.t("readOnly"));
        const value = readDraft(column, field === "" && column.nullable ? null : unguard(field), grid);
        const { set, expect } = changes.get(row.id) ?? {};
        changes.set(row.id, {
          id: row.id,
          set: { ...set, [column.name]: value },
          expect: { ...expect, [column.name]: cellOf(row, column) },
        });
        count += 1;
      } catch (error) {
        throw new Error(grid.t("nothingChanged", { name: column.label, id: row.id, reason: messageOf(error) }));
      }
    }
  }
  await writes.save([...changes.values()]);
  if (count > 1) grid.notify(grid.t("changedCells", { count }));
}
