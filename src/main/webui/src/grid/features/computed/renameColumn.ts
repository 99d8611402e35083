import type { Filter } from "../../../client/index.js";
import { PERIODS } from "../../core/columns/column.js";
import type { GridState, Measure } from "../../core/state/state.js";

/** The state with a computed column, and its periods, under another name. */
export function renameColumn(state: GridState, from: string, to: string): GridState {
  const names = new Map([[from, to], ...PERIODS.map((period) => [`${period}(${from})`, `${period}(${to})`] as const)]);
  const rename = (name: string) => names.get(name) ?? name;
  const keys = <T>(record: Record<string, T> = {}) =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [rename(name), value]));
  const measure = (old: Measure): Measure => (old.column === from ? { ...old, column: to } : old);
  const filter = (old: Filter): Filter => {
    if ("column" in old) return { ...old, column: rename(old.column) };
    if ("not" in old) return { not: filter(old.not) };
    return "and" in old ? { and: old.and.map(filter) } : { or: old.or.map(filter) };
  };
  const { pivot, chart, pinnedColumns } = state;
  return {
    ...state,
    computed: keys(state.computed),
    filters: state.filters.map((chip) => ({ ...chip, filter: filter(chip.filter) })),
    sort: state.sort.map((item) => ({ ...item, id: rename(item.id) })),
    groupBy: state.groupBy.map(rename),
    columnOrder: state.columnOrder.map(rename),
    hidden: state.hidden.map(rename),
    widths: keys(state.widths),
    footers: keys(state.footers),
    pinnedColumns: { start: pinnedColumns.start.map(rename), end: pinnedColumns.end.map(rename) },
    facetColumns: state.facetColumns?.map(rename) ?? null,
    pivot: pivot && {
      rows: pivot.rows.map(rename),
      columns: pivot.columns.map(rename),
      values: pivot.values.map(measure),
    },
    chart: chart && {
      ...chart,
      by: rename(chart.by),
      series: chart.series && rename(chart.series),
      value: measure(chart.value),
    },
  };
}
