import type { Computed, Query, View, ViewFields } from "../../../client/index.js";
import { familyOf, type GridColumn } from "../columns/column.js";
import { aggregatesFor, combine, computedOf, nestingOf, type ServerSearch, toChips } from "./query.js";
import { sanitize } from "./sanitize.js";
import { type GridState, LAYOUT_KEYS, type PivotState, pick } from "./state.js";

/** The grid's columns, given the user's computed ones. */
export type ColumnsWith = (computed?: Computed) => GridColumn[];

interface Shown {
  state: GridState;
  search: ServerSearch;
  columns: GridColumn[];
}

/** A view's `query` is what any client can run. Its `layout` holds the rest of the state, such as disabled filters. */
export function viewOfState({ state, search, columns }: Shown): Pick<ViewFields, "query" | "layout"> {
  const typed = search.text === state.search ? undefined : { typed: state.search, sent: search.text };
  return {
    query: {
      // A search looks in titles too.
      computed: computedOf(state, columns, !!search.text),
      search: search.text || undefined,
      filter: combine(state.filters),
      ...(state.pivot ? pivotQuery(state.pivot, state) : { sort: state.sort, ...nestingOf(state) }),
    },
    layout: {
      ...pick(state, LAYOUT_KEYS),
      filters: state.filters.filter((chip) => chip.off),
      typedSearch: typed,
      pivotValues: state.pivot?.values,
      chart: state.chart ?? undefined,
    },
  };
}

/** A pivot's rows and columns follow the sorts of those columns. */
export function pivotQuery({ rows, columns, values }: PivotState, { sort }: GridState): Query {
  return {
    groupBy: rows.length > 0 ? rows : undefined,
    pivot: columns.length > 0 ? columns : undefined,
    aggregates: aggregatesFor(values),
    sort: sort.filter(({ id, aggregate }) => (aggregate ? rows.length > 0 : rows.includes(id) || columns.includes(id))),
  };
}

export function stateOfView({ query, layout }: View, columnsWith: ColumnsWith): Partial<GridState> {
  // The titles and periods in a query are the grid's own, and not the user's columns.
  const implied = columnsWith(
    Object.fromEntries(Object.entries(query.computed ?? {}).filter(([name]) => !/^\w+\(.*\)$/s.test(name))),
  )
    .flatMap(familyOf)
    .filter(({ source, link }) => source !== undefined || link);
  const computed = Object.fromEntries(
    Object.entries(query.computed ?? {}).filter(([name]) => !implied.some((column) => column.name === name)),
  );
  const columns = columnsWith(computed);
  const looks = sanitize(layout, columns);
  // The search reads as it was typed, unless another client has changed it since.
  const { typed, sent } = (layout.typedSearch ?? {}) as { typed?: unknown; sent?: unknown };
  const search = sent !== undefined && sent === query.search ? typed : query.search;
  const { sort, groupBy, groupFooters, expanded, tree = null } = query;
  const values = layout.pivotValues ?? measuresIn(query);
  const shape =
    query.pivot || layout.pivotValues
      ? { pivot: { rows: groupBy, columns: query.pivot, values } }
      : { groupBy, groupFooters, expanded, tree };
  return {
    ...pick(looks, [...LAYOUT_KEYS, "chart"]),
    ...sanitize({ search, sort, computed, ...shape }, columns),
    filters: [...toChips(query.filter), ...(looks.filters ?? [])],
  };
}

function measuresIn({ aggregates = {} }: Query) {
  return Object.entries(aggregates).flatMap(([column, kinds]) => kinds.map((aggregate) => ({ column, aggregate })));
}
