import type { Cells, Row } from "../../../client/index.js";

/** Cells of one row as they were, and as the server stored them. `id` is the row's id afterwards. */
export interface Changed {
  id: string;
  before: Cells;
  after: Cells;
}

/** The changes of one user action, which one undo reverts. */
export interface Step {
  changed: Changed[];
  added: Row[];
  deleted: Row[];
}

export const stepOf = (parts: Partial<Step>): Step => ({ changed: [], added: [], deleted: [], ...parts });

export const isEmptyStep = ({ changed, added, deleted }: Step) => changed.length + added.length + deleted.length === 0;

export const cellCount = ({ changed }: Step) => changed.reduce((sum, { after }) => sum + Object.keys(after).length, 0);

export function cellsOf(names: string[], value: (name: string) => Cells[string] | undefined): Cells {
  return Object.fromEntries(names.map((name) => [name, value(name) ?? null]));
}

export function renamed(step: Step, ids: ReadonlyMap<string, string>): Step {
  const rename = <T extends { id: string }>(item: T): T => ({ ...item, id: ids.get(item.id) ?? item.id });
  return { changed: step.changed.map(rename), added: step.added.map(rename), deleted: step.deleted.map(rename) };
}
