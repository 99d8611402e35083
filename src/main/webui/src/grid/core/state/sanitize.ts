import type { Filter } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { aggregatesOf, familyOf, type GridColumn } from "../columns/column.js";
import { ALL_OPERATORS } from "../columns/operators.js";
import { CHART_TYPES, type GridState } from "./state.js";

export const LARGEST_PAGE = 1000;
export const MOST_PIVOTED = { rows: 4, columns: 3, values: 8 };
const DEEPEST_FILTER = 32;

type Loose = Record<string, unknown>;

const isRecord = (value: unknown): value is Loose => typeof value === "object" && !!value && !Array.isArray(value);
const isText = (value: unknown) => typeof value === "string";
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) > 0;
const when = (test: (value: unknown) => boolean) => (value: unknown) => (test(value) ? value : undefined);
const oneOf = (...choices: unknown[]) => when((value) => choices.includes(value));
const items = (test: (item: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) ? [...new Set(value.filter(test))] : undefined;
const entries = (test: (key: string, item: unknown) => boolean) => (value: unknown) =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).filter(([key, item]) => test(key, item))) : undefined;
const lists = (keys: string[], test: (item: unknown) => boolean) => (value: unknown) =>
  isRecord(value) ? Object.fromEntries(keys.map((key) => [key, items(test)(value[key]) ?? []])) : undefined;

const readComputed = entries((name, expression) => name !== "" && isText(expression));

/** The computed columns of untrusted state, which decide what else in it is valid. */
export const computedIn = (loose: unknown) =>
  (isRecord(loose) ? readComputed(loose.computed) : undefined) as GridState["computed"];

/** Keeps the parts of untrusted state (from a URL, a saved layout or storage) that are valid for these columns. */
export function sanitize(loose: unknown, columns: GridColumn[]): Partial<GridState> {
  if (!isRecord(loose)) return {};
  const known = columns.flatMap(familyOf);
  const find = (name: unknown) => known.find((column) => column.name === name);
  const isShown = (name: unknown) => columns.some((column) => column.name === name);
  const isStored = (name: unknown) => !!find(name) && !find(name)?.display;
  const flag = oneOf(true, false);

  const isFilter = (filter: unknown, depth = 0): filter is Filter => {
    if (!isRecord(filter) || depth > DEEPEST_FILTER) return false;
    if ("column" in filter) return isStored(filter.column) && ALL_OPERATORS.some((op) => op === filter.op);
    const keys = Object.keys(filter);
    const children = "not" in filter ? [filter.not] : (filter.and ?? filter.or);
    return keys.length === 1 && Array.isArray(children) && children.every((child) => isFilter(child, depth + 1));
  };
  const isFooter = (name: unknown, footer: unknown) => {
    const column = find(name);
    return !!column && isRecord(footer) && aggregatesOf(column).some((aggregate) => aggregate === footer.aggregate);
  };
  const isMeasure = (measure: unknown) =>
    isRecord(measure) &&
    (measure.column === undefined ? measure.aggregate === "count" : isFooter(measure.column, measure));
  const readPivot = ({ rows, columns, values }: Loose) => ({
    rows: items(isStored)(rows)?.slice(0, MOST_PIVOTED.rows) ?? [],
    columns: items(isStored)(columns)?.slice(0, MOST_PIVOTED.columns) ?? [],
    values: items(isMeasure)(values)?.slice(0, MOST_PIVOTED.values) ?? [],
  });
  const readChart = ({ type, by, series, value }: Loose) =>
    isStored(by)
      ? {
          type: oneOf(...CHART_TYPES)(type) ?? "bar",
          by,
          series: when(isStored)(series),
          value: when(isMeasure)(value) ?? { aggregate: "count" },
        }
      : null;
  const readRow = (cells: Loose) =>
    Object.keys(cells).length > 0 && Object.keys(cells).every(isStored) ? cells : null;
  const orNull = (read: (value: Loose) => unknown) => (value: unknown) =>
    isRecord(value) ? read(value) : oneOf(null)(value);

  const readers: Record<Exclude<keyof GridState, "selection" | "paused">, (value: unknown) => unknown> = {
    view: when((value) => value === null || isText(value)),
    search: when(isText),
    filters: items((chip) => isRecord(chip) && isFilter(chip.filter)),
    sort: items((item) => isRecord(item) && isStored(item.id)),
    groupBy: items(isStored),
    expanded: (value) => (value === true ? true : items((item) => isText(item) || Array.isArray(item))(value)),
    groupFooters: flag,
    tree: (value) => (value === undefined || isStored(value) ? value : null),
    computed: readComputed,
    pivot: orNull(readPivot),
    chart: orNull(readChart),
    row: orNull(readRow),
    columnOrder: items(isShown),
    hidden: items(isShown),
    widths: entries((name, width) => isShown(name) && isCount(width)),
    pinnedColumns: lists(["start", "end"], isShown),
    footers: entries(isFooter),
    pinnedRows: lists(["top", "bottom"], isText),
    pageSize: when((value) => value === null || value === "fit" || (isCount(value) && value <= LARGEST_PAGE)),
    page: when(isCount),
    display: oneOf("table", "cards", "masonry"),
    density: oneOf("compact", "normal", "comfortable"),
    stripes: flag,
    rowNumbers: flag,
    filterRow: flag,
    facets: flag,
    facetColumns: (value) => (value === null ? null : items(isStored)(value)),
    pager: oneOf("numbers", "cursor"),
    room: when((value) => value === null || isText(value)),
  };
  const read = Object.entries(readers).map(([key, reader]) => [key, reader(loose[key])]);
  return Object.fromEntries(read.filter(([, value]) => value !== undefined));
}

/** The changes that take out of the state whatever is not valid for these columns. */
export function repairs(state: GridState, columns: GridColumn[]): Partial<GridState> {
  const kept = Object.entries(sanitize(state, columns));
  return Object.fromEntries(kept.filter(([key, value]) => !same(value, state[key as keyof GridState])));
}
