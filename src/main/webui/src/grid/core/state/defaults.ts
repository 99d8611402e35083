import type { Table } from "../../../client/index.js";
import type { GridColumn } from "../columns/column.js";
import { type GridState, NO_SELECTION } from "./state.js";

export function defaultState({ settings }: Table, columns: GridColumn[]): GridState {
  const names = (test: (column: GridColumn) => unknown) => columns.filter(test).map((column) => column.name);
  return {
    view: null,
    search: "",
    filters: [],
    sort: settings.sort ?? (settings.orderColumn ? [{ id: settings.orderColumn }] : []),
    groupBy: [],
    expanded: [],
    groupFooters: false,
    tree: settings.parentColumn ?? null,
    computed: {},
    pivot: null,
    chart: null,
    row: null,
    columnOrder: settings.columnOrder ?? [],
    hidden: names((column) => column.settings.hidden ?? column.name === "_row"),
    widths: {},
    pinnedColumns: {
      start: names(({ settings }) => settings.pinned === true || settings.pinned === "left"),
      end: names(({ settings }) => settings.pinned === "right"),
    },
    footers: Object.fromEntries(
      columns.flatMap(({ name, settings: { footer, footerScope } }) =>
        footer ? [[name, { aggregate: footer, scope: footerScope ?? "filtered" }]] : [],
      ),
    ),
    pinnedRows: { top: [], bottom: [] },
    pageSize: settings.pageSize ?? null,
    pager: "numbers",
    page: 1,
    display: settings.display ?? "table",
    density: settings.density ?? "normal",
    stripes: false,
    rowNumbers: true,
    filterRow: false,
    facets: false,
    facetColumns: null,
    selection: NO_SELECTION,
    room: null,
    paused: false,
  };
}
