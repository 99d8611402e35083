import type { Aggregate, Cells, Computed, Expanded, Filter, Selection, SortItem } from "../../../client/index.js";

/** One of the filters that a row must all pass. */
export interface Chip {
  filter: Filter;
  off?: boolean;
}

/** A figure of a group of rows: an aggregate of a column, or without a column the number of rows. */
export interface Measure {
  column?: string;
  aggregate: Aggregate;
}

export interface PivotState {
  rows: string[];
  columns: string[];
  values: Measure[];
}

export const CHART_TYPES = ["bar", "stacked", "line", "area", "donut"] as const;

export interface ChartState {
  type: (typeof CHART_TYPES)[number];
  /** The column along the axis, or whose values are the slices. */
  by: string;
  /** The column whose values each get a colour. */
  series?: string;
  value: Measure;
}

export interface GridState {
  /** The id of the saved view that the rest starts from. */
  view: string | null;
  search: string;
  filters: Chip[];
  sort: SortItem[];
  groupBy: string[];
  expanded: Expanded;
  groupFooters: boolean;
  /** The parent column, if the rows are shown as a tree. */
  tree: string | null;
  /** The user's own columns: expressions by name. */
  computed?: Computed;
  /** Shown in place of the rows. */
  pivot?: PivotState | null;
  /** Shown above the rows. */
  chart?: ChartState | null;
  /** The values that identify the row whose sheet is open. */
  row?: Cells | null;

  /** Columns that come first, in this order. */
  columnOrder: string[];
  hidden: string[];
  widths: Record<string, number>;
  pinnedColumns: { start: string[]; end: string[] };
  footers: Record<string, { aggregate: Aggregate; scope?: "filtered" | "page" }>;
  pinnedRows: { top: string[]; bottom: string[] };

  /** Null scrolls through all rows. */
  pageSize: number | "fit" | null;
  /** `cursor` has only previous and next, and its page stays with its rows as others come and go. */
  pager?: "numbers" | "cursor";
  /** From 1. */
  page: number;
  display: "table" | "cards" | "masonry";
  density: "compact" | "normal" | "comfortable";
  stripes: boolean;
  rowNumbers: boolean;
  filterRow: boolean;
  facets: boolean;
  /** The columns of the filter panel. Null leaves them to the table's settings, or to the grid. */
  facetColumns?: string[] | null;

  selection: Selection;
  room: string | null;
  paused: boolean;
}

export const NO_SELECTION: Selection = { ids: [] };

/** The keys that affect how rows are displayed, and not which rows match. */
export const LAYOUT_KEYS = [
  "columnOrder",
  "hidden",
  "widths",
  "pinnedColumns",
  "footers",
  "pinnedRows",
  "pageSize",
  "display",
  "density",
  "stripes",
  "rowNumbers",
  "filterRow",
  "facets",
  "facetColumns",
  "pager",
] as const;

export const QUERY_KEYS = [
  "search",
  "filters",
  "sort",
  "groupBy",
  "expanded",
  "groupFooters",
  "tree",
  "computed",
  "pivot",
  "chart",
] as const;

/** What the browser keeps of a view between visits. */
export const REMEMBERED_KEYS = [...LAYOUT_KEYS, "computed"] as const;

export function pick(state: Partial<GridState>, keys: readonly (keyof GridState)[]): Partial<GridState> {
  return Object.fromEntries(keys.filter((key) => state[key] !== undefined).map((key) => [key, state[key]]));
}

/** Adds the resets that a change implies: a new query starts on page 1, and new groups start closed. */
export function withResets(state: GridState, change: Partial<GridState>): Partial<GridState> {
  const changes = (...keys: (keyof GridState)[]) => keys.some((key) => key in change);
  const follows: Partial<GridState> = {};
  if (changes("search", "filters", "sort", "groupBy", "tree", "pageSize", "pager")) follows.page = 1;
  if (changes("groupBy", "tree")) follows.expanded = [];
  if (change.groupBy?.length === 0 && state.sort.some((item) => item.aggregate))
    follows.sort = state.sort.filter((item) => !item.aggregate);
  // "Select all" applied to the rows that matched then, and must not extend to others.
  if (changes("search", "filters") && "all" in state.selection && !state.room) follows.selection = NO_SELECTION;
  return { ...follows, ...change };
}
