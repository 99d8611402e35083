import type { Row, RowChange } from "../../../client/index.js";
import { chunks, own, same } from "../../../common/collections.js";
import type { Source } from "../../core/readRows.js";
import { type RowWriter, retryOnConflict } from "./RowWriter.js";
import { type Changed, cellsOf, type Step, stepOf } from "./steps.js";

/** Well below the server's default limit on a request, in characters. */
const REQUEST_SIZE = 3_000_000;

/** A cell or a whole row that someone else has changed since. */
interface Skipped {
  id: string;
  column?: string;
}

export interface Reverted {
  /** The step that the revert made. Reverting it is a redo. */
  step: Step;
  leftAlone: Skipped[];
  /** Rows that came back under another key, since the database chooses it. */
  newIds: Map<string, string>;
}

/** Taking rows out would delete or change rows of `table`, which no redo could bring back. */
export class DependentsError extends Error {
  constructor(readonly table: string) {
    super(table);
  }
}

/** Reverts a step, skipping what others have changed since. It is safe to retry after a failure. */
export async function revert(writer: RowWriter, { changed, added, deleted }: Step): Promise<Reverted> {
  const result: Reverted = { step: stepOf({}), leftAlone: [], newIds: new Map() };
  await requireNoDependents(writer.source(), added);
  for (const part of inRequests(deleted)) await restore(writer, part, result);
  for (const part of inRequests(changed)) await retryOnConflict(() => rewrite(writer, part, result));
  for (const part of inRequests(added)) await retryOnConflict(() => remove(writer, part, result));
  return result;
}

function inRequests<T>(items: T[]): T[][] {
  const requests = Math.ceil(JSON.stringify(items).length / REQUEST_SIZE);
  return chunks(items, Math.max(1, Math.ceil(items.length / requests)));
}

async function rewrite(writer: RowWriter, changed: Changed[], result: Reverted): Promise<void> {
  const now = await writer.read(changed.map(({ id }) => id));
  const leftAlone: Skipped[] = [];
  const changes = changed.flatMap(({ id, before, after }): RowChange[] => {
    const cells = now.get(id)?.data;
    const due = Object.keys(after).filter((name) => !same(own(cells, name), own(before, name)));
    const names = due.filter((name) => same(own(cells, name), own(after, name)));
    leftAlone.push(...due.filter((name) => !names.includes(name)).map((column) => ({ id, column })));
    const set = cellsOf(names, (name) => own(before, name));
    return names.length > 0 ? [{ id, set, expect: cellsOf(names, (name) => own(after, name)) }] : [];
  });
  result.step.changed.push(...(await writer.update(changes)));
  result.leftAlone = result.leftAlone.concat(leftAlone);
}

async function remove(writer: RowWriter, added: Row[], result: Reverted): Promise<void> {
  const now = await writer.read(added.map(({ id }) => id));
  const { writable } = writer;
  const untouched: Row[] = [];
  const leftAlone: Skipped[] = [];
  for (const { id, data } of added) {
    const row = now.get(id);
    if (!row) continue;
    const unchanged = (name: string) => !Object.hasOwn(data, name) || same(own(data, name), own(row.data, name));
    if (writable.every(unchanged)) untouched.push(row);
    else leftAlone.push({ id });
  }
  await writer.delete(untouched);
  result.step.deleted.push(...untouched);
  result.leftAlone.push(...leftAlone);
}

async function requireNoDependents(source: Source, rows: Row[]): Promise<void> {
  if (rows.length === 0 || !source.table.links?.some(({ kind }) => kind === "many")) return;
  const { findDependents } = await import("../links/findDependents.js");
  const { found } = await findDependents(source, rows);
  const harmed = found.find(({ effect }) => effect !== "blocks" && effect !== "orphans");
  if (harmed) throw new DependentsError(harmed.table);
}

async function restore(writer: RowWriter, deleted: Row[], result: Reverted): Promise<void> {
  const taken = await writer.read(deleted.map(({ id }) => id));
  const free = deleted.filter(({ id }) => !taken.has(id));
  const { writable } = writer;
  const rows = await writer.insert(
    free.map(({ data }) => Object.fromEntries(Object.entries(data).filter(([name]) => writable.includes(name)))),
  );
  for (const [index, { id }] of free.entries()) {
    const newId = rows[index]?.id ?? id;
    if (newId !== id) result.newIds.set(id, newId);
  }
  result.step.added.push(...rows);
  result.leftAlone.push(...[...taken.keys()].map((id) => ({ id })));
}
