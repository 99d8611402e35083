import type { Table } from "../../client/index.js";
import type { Source } from "./readRows.js";

const cache = new WeakMap<Table, Map<string, Promise<Table>>>();

/** The description of a linked table. It is kept until the grid's own table is described anew. */
export function describeTable({ client, table }: Source, name: string): Promise<Table> {
  const known = cache.get(table) ?? new Map([[table.name, Promise.resolve(table)]]);
  cache.set(table, known);
  const described = known.get(name) ?? client.table(name);
  known.set(name, described);
  described.catch(() => known.delete(name));
  return described;
}
