import type { Grid } from "../../core/context.js";
import type { Live } from "../../core/live/LiveProvider.js";
import { MOST_ROWS, ROWS_A_REQUEST } from "../../core/readRows.js";
import { keyOf, type Lines, offsetOf } from "../table/useLines.js";

/** How many rows an end of a range may have moved since it was last seen. */
const SLACK = 200;

export interface View {
  grid: Grid;
  live: Live;
  lines: Lines;
}

/** A row where it was last seen, and its key if it was loaded then. */
export interface End {
  row: number;
  key: string | undefined;
}

/** The keys from one row to another, both included and in that direction, if they are all loaded. */
export function loadedKeys(lines: Lines, from: number, to: number): string[] | undefined {
  const keys: string[] = [];
  const step = to < from ? -1 : 1;
  for (let row = from; row !== to + step; row += step) {
    const key = lines.keyAt(row);
    if (key === undefined) return undefined;
    keys.push(key);
  }
  return keys;
}

/**
 * Like `loadedKeys`, but fetches rows that are not loaded. Fails if an end has moved far, since other rows would then
 * lie between the two.
 */
export async function keysBetween(view: View, from: End, to: End): Promise<string[]> {
  const { grid, lines } = view;
  const loaded = loadedKeys(lines, from.row, to.row);
  if (loaded && (from.key === undefined || loaded[0] === from.key)) return loaded;
  if (Math.abs(to.row - from.row) >= MOST_ROWS) throw new Error(grid.t("rangeTooLarge", { count: MOST_ROWS }));

  const first = Math.max(lines.topStart, Math.min(from.row, to.row) - SLACK);
  const keys = await fetchKeys(view, first, Math.max(from.row, to.row) + SLACK);
  const start = from.key === undefined ? from.row - first : keys.indexOf(from.key);
  const end = to.key === undefined ? Math.max(0, start + to.row - from.row) : keys.indexOf(to.key);
  if (start < 0 || end < 0) throw new Error(grid.t("rangeMoved"));
  return start <= end ? keys.slice(start, end + 1) : keys.slice(end, start + 1).reverse();
}

async function fetchKeys({ grid, live, lines }: View, from: number, to: number): Promise<string[]> {
  const bodyEnd = lines.bodyStart + lines.bodyCount;
  const pinned = (low: number, high: number) => (low <= high && loadedKeys(lines, low, high)) || [];
  const keys = pinned(from, lines.bodyStart - 1);
  const last = offsetOf(lines, Math.min(to, bodyEnd - 1));
  for (let at = offsetOf(lines, Math.max(from, lines.bodyStart)); at <= last; at += ROWS_A_REQUEST) {
    const window = { offset: live.start + at, limit: Math.min(ROWS_A_REQUEST, last - at + 1) };
    keys.push(...(await grid.client.query(grid.table.name, { ...grid.lines, ...window, columns: [] })).rows.map(keyOf));
  }
  return [...keys, ...pinned(bodyEnd, Math.min(to, bodyEnd + lines.bottom.length - 1))];
}
