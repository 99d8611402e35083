import type { Filter, LivegridClient, Query, Row, Table } from "../../client/index.js";
import { chunks } from "../../common/collections.js";
import { cellOf, type GridColumn, shownBy } from "./columns/column.js";

/** The most rows that the server takes or gives in one request, by default. */
export const ROWS_A_REQUEST = 10_000;
/** The most rows that the page reads for a range or a copy. */
export const MOST_ROWS = 100_000;

export interface Source {
  client: LivegridClient;
  table: Table;
}

/** The rows with these ids as they are now, in this order. Those that are gone are left out. */
export async function readRows({ client, table }: Source, ids: string[], query: Query = {}): Promise<Row[]> {
  const rows: Row[] = [];
  for (const pinned of chunks(ids, ROWS_A_REQUEST))
    rows.push(...((await client.query(table.name, { ...query, pinned, limit: 0 })).pinned ?? []));
  return rows;
}

/** The query for just these columns of a row, with their titles. */
export function selecting({ computed, timeZone }: Query, columns: GridColumn[]): Query {
  return {
    computed,
    timeZone,
    columns: [...new Set(columns.flatMap((column) => [column.name, shownBy(column).name]))],
  };
}

/** A filter for rows that, in each of these columns, have a value that one of the given rows has. */
export function among(rows: Row[], names: string[]): Filter {
  const valuesOf = (name: string) => [...new Set(rows.map((row) => cellOf(row, { name })))];
  return { and: names.map((column) => ({ column, op: "in", value: valuesOf(column) })) };
}
