import type { Line, Row } from "../../client/index.js";
import type { Lines } from "./useLines.js";
import type { TableModel } from "./useTableModel.js";

const ROWS_A_REQUEST = 10_000;
const MOST_ROWS = 100_000;

/** The data rows from one row of the grid to another, if they are all on hand. */
export function loadedRows(lines: Lines, from: number, to: number): Row[] | undefined {
  const rows: Row[] = [];
  for (let index = from; index <= to; index++) {
    const line = lines.at(index);
    if (!line) return undefined;
    if (line.data) rows.push(line);
  }
  return rows;
}

/** The same for any range, asking the server for a body that is not loaded. */
export async function fetchRows(
  { grid, lines, live }: TableModel,
  [from, to]: [number, number],
  columns: string[],
): Promise<Row[]> {
  const loaded = loadedRows(lines, from, to);
  if (loaded) return loaded;
  if (to - from >= MOST_ROWS) throw new Error(grid.t("rangeTooLarge", { count: MOST_ROWS }));
  const first = Math.max(from, lines.bodyStart);
  const last = Math.min(to, lines.bodyStart + lines.bodyCount - 1);
  const body: Line[] = [];
  for (let row = first; row <= last; row += ROWS_A_REQUEST) {
    const window = { offset: live.start + row - lines.bodyStart, limit: Math.min(ROWS_A_REQUEST, last - row + 1) };
    body.push(...(await grid.client.query(grid.table.name, { ...grid.lines, ...window, columns })).rows);
  }
  const pinned = (low: number, high: number) => loadedRows(lines, low, high) ?? [];
  return [...pinned(from, first - 1), ...body.filter((line): line is Row => !line.group), ...pinned(last + 1, to)];
}
