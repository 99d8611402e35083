import type { Filter, Link, Row, Table } from "../../../client/index.js";
import { grouped } from "../../../common/collections.js";
import { cellOf } from "../../core/columns/column.js";
import { describeTable } from "../../core/describeTable.js";
import { ROWS_A_REQUEST, type Source } from "../../core/readRows.js";

/** Keeps the look-ahead short on a deep tree. What lies further is then said to be "at least". */
const MOST_QUERIES = 40;

export type Effect = "blocks" | "cascade" | "setNull" | "setDefault" | "orphans";

export interface Dependent {
  table: string;
  effect: Effect;
  count: number;
}

const effectOf = ({ onDelete }: Link): Effect =>
  onDelete === undefined ? "orphans" : onDelete === "noAction" || onDelete === "restrict" ? "blocks" : onDelete;

export const manyLinks = (table: Table) => (table.links ?? []).filter(({ kind }) => kind === "many");

/** The columns of a table that other rows point to. */
export const referenced = (table: Table) => [...new Set(manyLinks(table).flatMap(({ columns }) => columns))];

/** What deleting these rows does to others that the caller can see, through all cascades. */
export async function findDependents(source: Source, rows: Row[]): Promise<{ found: Dependent[]; partial: boolean }> {
  const keyOf = (table: string, { id }: Row) => JSON.stringify([table, id]);
  const deleted = new Set(rows.map((row) => keyOf(source.table.name, row)));
  const reached: { table: string; effect: Effect; rows: Row[]; unread: number }[] = [];
  const queue = [{ table: source.table, rows }];
  let partial = false;

  for (const parent of queue) {
    if (reached.length > MOST_QUERIES) {
      partial = true;
      break;
    }
    const follow = async (link: Link) => {
      const table = await describeTable(source, link.table);
      const effect = effectOf(link);
      const children = await childrenOf(source, table, link, parent.rows);
      const fresh = children.rows.filter((row) => !deleted.has(keyOf(table.name, row)));
      reached.push({ table: table.name, effect, rows: fresh, unread: children.unread });
      partial ||= children.cut && (children.unread === 0 || (effect === "cascade" && manyLinks(table).length > 0));
      if (effect !== "cascade" || fresh.length === 0) return;
      for (const row of fresh) deleted.add(keyOf(table.name, row));
      queue.push({ table, rows: fresh });
    };
    await Promise.all(manyLinks(parent.table).map(follow));
  }

  const found = [...grouped(reached, ({ table, effect }) => JSON.stringify([table, effect])).values()].flatMap(
    (parts) => {
      const [{ table, effect }] = parts;
      // A row that is deleted too neither blocks nor changes, and one that two links reach counts once.
      const keys = parts.flatMap((part) => part.rows.map((row) => keyOf(table, row)));
      const distinct = new Set(keys.filter((key) => effect === "cascade" || !deleted.has(key)));
      const count = parts.reduce((sum, { unread }) => sum + unread, distinct.size);
      return count > 0 ? [{ table, effect, count }] : [];
    },
  );
  return { found: found.sort((a, b) => a.table.localeCompare(b.table)), partial };
}

async function childrenOf({ client }: Source, table: Table, { columns, references }: Link, parents: Row[]) {
  const tupleOf = (row: Row, names: string[]) => names.map((name) => cellOf(row, { name }));
  const tuples = parents.map((row) => tupleOf(row, columns)).filter((tuple) => !tuple.includes(null));
  const filter: Filter = {
    and: references.map((column, index) => ({
      column,
      op: "in",
      value: [...new Set(tuples.map((tuple) => tuple[index] ?? null))],
    })),
  };
  const wanted = [...new Set([...references, ...referenced(table)])];
  const answer = await client.query(table.name, { filter, columns: wanted, limit: ROWS_A_REQUEST });
  // Without a key, an id is a position in this one answer.
  const rows = (answer.rows as Row[]).map((row) =>
    table.key.length > 0 ? row : { ...row, id: `${references}:${row.id}` },
  );
  const cut = answer.total > rows.length;
  if (references.length === 1 || tuples.length === 1) return { rows, cut, unread: answer.total - rows.length };
  // The filter lets through any mix of the columns' values, so what is unread cannot be counted.
  const exact = new Set(tuples.map((tuple) => JSON.stringify(tuple.map(String))));
  const children = rows.filter((row) => exact.has(JSON.stringify(tupleOf(row, references).map(String))));
  return { rows: children, cut, unread: 0 };
}
