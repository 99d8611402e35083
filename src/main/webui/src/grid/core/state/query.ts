import type { Aggregate, Cells, Condition, Filter, Query, SortItem } from "../../../client/index.js";
import { familyOf, type GridColumn } from "../columns/column.js";
import type { Chip, GridState, Measure } from "./state.js";

/** A search as it is sent to the server, which may differ from what was typed. */
export interface ServerSearch {
  text: string;
  /** Where in the typed search an offset into `text` comes from. */
  origin(at: number): number;
}

export function combine(chips: Chip[]): Filter | undefined {
  const active = chips.filter((chip) => !chip.off).map((chip) => chip.filter);
  return active.length > 0 ? { and: active } : undefined;
}

export function toChips(filter: Filter | undefined): Chip[] {
  if (!filter) return [];
  return ("and" in filter ? filter.and : [filter]).map((part) => ({ filter: part }));
}

export function isFiltered(state: GridState): boolean {
  return state.search.trim() !== "" || state.filters.some((chip) => !chip.off);
}

/** The conditions that a row has these values. */
export function having(cells: Cells | undefined): Condition[] {
  return Object.entries(cells ?? {}).map(([column, value]) => ({ column, op: "eq", value }));
}

/** The expressions that a query needs. Periods are there only if the state names them, and so are titles if asked. */
export function computedOf(state: GridState, columns: GridColumn[], everyTitle = true): Query["computed"] {
  const { filters, sort, groupBy, pivot, chart, facetColumns } = state;
  const named = JSON.stringify([filters, sort, groupBy, pivot, chart, facetColumns]);
  const needed = columns.flatMap(familyOf).flatMap(({ name, computed, source, period }) => {
    const wanted = source === undefined || (everyTitle && !period) || named.includes(JSON.stringify(name));
    return computed !== undefined && wanted ? [[name, computed]] : [];
  });
  return needed.length > 0 ? Object.fromEntries(needed) : undefined;
}

/** The query for the matching rows. `search` is the text for the server, not the typed one. */
export function matchQuery(state: GridState, columns: GridColumn[], search: string, where: Cells | undefined): Query {
  return {
    computed: computedOf(state, columns),
    filter: combine([...state.filters, ...having(where).map((filter) => ({ filter }))]),
    search: search.trim() ? search : undefined,
  };
}

export function aggregatesFor(measures: Measure[]): Query["aggregates"] {
  const wanted = new Map<string, Aggregate[]>();
  for (const { column, aggregate } of measures)
    if (column !== undefined) wanted.set(column, [...new Set([...(wanted.get(column) ?? []), aggregate])]);
  return wanted.size > 0 ? Object.fromEntries(wanted) : undefined;
}

/** Adds the sort, and the groups or tree, to the query for the matching rows. */
export function linesQuery(state: GridState, columns: GridColumn[], matching: Query): Query {
  const nesting = state.display === "table" ? nestingOf(state) : {};
  const sort = state.sort
    .filter((item) => !item.aggregate || nesting.groupBy)
    .map((item) => {
      const settings = columns.find((column) => column.name === item.id)?.settings;
      if (!settings?.sortByOptions || !settings.options || item.order || item.aggregate) return item;
      const order = settings.options.map((option) => option.value);
      return { ...item, order: item.desc ? order.reverse() : order };
    });
  return { ...matching, sort, ...nesting };
}

export function nestingOf({ groupBy, groupFooters, tree, expanded }: GridState): Query {
  const open = (paths: boolean) => expanded === true || expanded.filter((item) => Array.isArray(item) === paths);
  if (groupBy.length > 0) return { groupBy, groupFooters, expanded: open(true) };
  return tree ? { tree, expanded: open(false) } : {};
}

/** Groups and the selection use every footer's aggregate, so those of the page are asked for in both scopes. */
export function totalsQuery(state: GridState): Query {
  const footers = Object.entries(state.footers).filter(([name]) => !state.hidden.includes(name));
  const request = (chosen: typeof footers): Record<string, Aggregate[]> | undefined =>
    chosen.length > 0 ? Object.fromEntries(chosen.map(([name, { aggregate }]) => [name, [aggregate]])) : undefined;
  const ofPage = state.pageSize === null ? [] : footers.filter(([, footer]) => footer.scope === "page");
  return { aggregates: request(footers), pageAggregates: request(ofPage) };
}

/** Replaces the sort of rows. The sort of groups stays, unless the sort of a grouped column changes. */
export function withRowSort({ sort, groupBy }: GridState, items: SortItem[]): SortItem[] {
  const isNew = (item: SortItem) =>
    !sort.some((old) => !old.aggregate && old.id === item.id && !old.desc === !item.desc);
  const regroups = items.some((item) => groupBy.includes(item.id) && isNew(item));
  return regroups ? items : [...sort.filter((item) => item.aggregate), ...items];
}
