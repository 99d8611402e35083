import type { Row } from "../../../client/index.js";
import type { Grid } from "../../core/context.js";
import { among, ROWS_A_REQUEST, readRows } from "../../core/readRows.js";
import { isSelected } from "../../core/state/selection.js";

/** The selected rows that match the query, in the grid's order. It stops reading once it has more than `most`. */
export async function selectedRows(grid: Grid, most: number, columns?: string[]): Promise<Row[]> {
  const { client, table, matching, lines, state } = grid;
  const { selection } = state;
  let { filter } = matching;
  if ("ids" in selection && selection.ids.length <= ROWS_A_REQUEST) {
    const keys = among(await readRows(grid, selection.ids, { columns: table.key }), table.key);
    filter = filter ? { and: [filter, keys] } : keys;
  }
  const sort = lines.sort?.filter((item) => !item.aggregate);
  const rows: Row[] = [];
  let cursor: string | undefined;
  do {
    const slice = await client.query(table.name, { ...matching, filter, sort, columns, cursor, limit: ROWS_A_REQUEST });
    rows.push(...slice.rows.filter((line): line is Row => !line.group && isSelected(selection, line.id)));
    cursor = slice.next ?? undefined;
  } while (cursor && rows.length <= most);
  return rows;
}
