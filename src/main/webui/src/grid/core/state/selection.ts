import type { Selection } from "../../../client/index.js";

/** The ids as a Set, cached: every row looks itself up on each frame, and a selection may list 100,000 ids. */
const listed = new WeakMap<Selection, Set<string>>();

function idsOf(selection: Selection): Set<string> {
  const ids = listed.get(selection) ?? new Set("ids" in selection ? selection.ids : selection.except);
  listed.set(selection, ids);
  return ids;
}

export function isEmpty(selection: Selection): boolean {
  return "ids" in selection && selection.ids.length === 0;
}

export function isSelected(selection: Selection, id: string): boolean {
  return idsOf(selection).has(id) === "ids" in selection;
}

export function withRows(selection: Selection, ids: string[], selected: boolean): Selection {
  const next = new Set(idsOf(selection));
  for (const id of ids) {
    if (selected === "ids" in selection) next.add(id);
    else next.delete(id);
  }
  return "ids" in selection ? { ids: [...next] } : { all: true, except: [...next] };
}
