import type { View, ViewFields } from "../../../client/index.js";
import type { GridColumn } from "../columns/column.js";
import type { ServerSearch } from "./query.js";
import { combine, nestingOf, toChips } from "./query.js";
import { sanitize } from "./sanitize.js";
import { type GridState, LAYOUT_KEYS, pick } from "./state.js";

/** A view's `query` is what any client can run. Its `layout` holds the rest of the state, such as disabled filters. */
export function viewOfState(state: GridState, search: ServerSearch): Pick<ViewFields, "query" | "layout"> {
  const typed = search.text === state.search ? undefined : { typed: state.search, sent: search.text };
  return {
    query: { search: search.text || undefined, filter: combine(state.filters), sort: state.sort, ...nestingOf(state) },
    layout: { ...pick(state, LAYOUT_KEYS), filters: state.filters.filter((chip) => chip.off), typedSearch: typed },
  };
}

export function stateOfView({ query, layout }: View, columns: GridColumn[]): Partial<GridState> {
  const looks = sanitize(layout, columns);
  // The search reads as it was typed, unless another client has changed it since.
  const { typed, sent } = (layout.typedSearch ?? {}) as { typed?: unknown; sent?: unknown };
  const search = sent !== undefined && sent === query.search ? typed : query.search;
  const { sort, groupBy, groupFooters, expanded, tree = null } = query;
  return {
    ...pick(looks, LAYOUT_KEYS),
    ...sanitize({ search, sort, groupBy, groupFooters, expanded, tree }, columns),
    filters: [...toChips(query.filter), ...(looks.filters ?? [])],
  };
}
