import type { Row } from "../../../client/index.js";
import type { GridColumn } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { ROWS_A_REQUEST, readRows, selecting } from "../../core/readRows.js";
import { recordOf } from "../table/useLines.js";
import type { TableModel } from "../table/useTableModel.js";

/** The stored columns of the range, or the cursor's. */
export function rangeColumns({ cursor, tracks }: TableModel): GridColumn[] {
  const marked = cursor.range ? tracks.all.filter(({ key }) => cursor.range?.tracks.includes(key)) : [cursor.track];
  return marked.flatMap((track) => (track?.column && !track.column.display ? [track.column] : []));
}

/** The rows of the range from top to bottom, or the cursor's row. Returns a promise only if some have to be fetched. */
export function rangeRows(model: TableModel): Row[] | Promise<Row[]> {
  const { range, record } = model.cursor;
  if (!range) return record ? [record] : [];
  const rows = (keys: string[]) => rowsOf(model, range.upward ? keys.toReversed() : keys, rangeColumns(model));
  return range.keys ? rows(range.keys) : range.pending.then(rows);
}

/** The records that these lines stand for, each once. Those that have been deleted are left out. */
export function rowsOf({ grid, lines }: TableModel, keys: string[], columns: GridColumn[]): Row[] | Promise<Row[]> {
  const records = new Map<string, Row | undefined>();
  for (const key of keys) {
    const id = recordOf(key);
    const line = lines.at(lines.rowOf(key) ?? -1);
    if (id !== undefined) records.set(id, line?.data ? line : records.get(id));
  }
  const loaded = [...records.values()].filter((row) => row !== undefined);
  if (loaded.length === records.size) return loaded;
  const ids = [...records.keys()];
  const query = selecting(grid.matching, columns);
  // Loaded rows win over fetched ones, because a write must expect the values that the user saw.
  const fetched = grid.table.key.length > 0 ? readRows(grid, ids, query) : readPositions(grid, ids, query.columns);
  return fetched.then((rows) => rows.map((row) => records.get(row.id) ?? row));
}

/** Without a key, ids are positions, which are found by going through the lines. */
async function readPositions({ client, table, lines }: Grid, ids: string[], columns?: string[]): Promise<Row[]> {
  const wanted = new Set(ids);
  const rows: Row[] = [];
  let offset = lines.groupBy ? 0 : ids.reduce((least, id) => Math.min(least, Number(id)), Number.POSITIVE_INFINITY);
  for (let size = offset + 1; offset < size && rows.length < wanted.size; offset += ROWS_A_REQUEST) {
    const slice = await client.query(table.name, { ...lines, columns, offset, limit: ROWS_A_REQUEST });
    rows.push(...slice.rows.filter((line): line is Row => !line.group && wanted.has(line.id)));
    ({ size } = slice);
  }
  return rows;
}
