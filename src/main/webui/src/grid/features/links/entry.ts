import type { Row, Value } from "../../../client/index.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { type Draft, draftOf, readDraft } from "../editing/ValueInput.js";
import { type Parent, parentTyped } from "./parents.js";

/** What an editor holds: text, or for a foreign key the parent that has been picked. */
export type Entry = Draft | Parent;

export const isParent = (entry: Entry): entry is Parent => typeof entry === "object" && entry !== null;

export const textOf = (entry: Entry): Draft => (isParent(entry) ? entry.title : entry);

export function entryOf(column: GridColumn, row: Row, grid: Grid): Entry {
  const value = cellOf(row, column);
  if (!column.title || value === null) return draftOf(column, value, grid);
  return { value, title: String(cellOf(row, column.title) ?? value) };
}

/** Rejects with an error for the user if the entry is no value of the column. */
export async function readEntry(column: GridColumn, entry: Entry, grid: Grid): Promise<Value> {
  if (isParent(entry)) return entry.value;
  if (!column.title) return readDraft(column, entry, grid);
  return entry?.trim() ? parentTyped(grid, column, entry) : readDraft(column, null, grid);
}
