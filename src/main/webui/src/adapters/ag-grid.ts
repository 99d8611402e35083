import type { GridOptions } from "ag-grid-community";
import { rowId } from "./GridSubscription.js";
import { type AgGridAdapterOptions, LiveDatasource } from "./LiveDatasource.js";

export { type AdapterOptions, type GridAnswer, rowId } from "./GridSubscription.js";
export type { AgGridAdapterOptions } from "./LiveDatasource.js";

/** Options that keep one AG Grid live, on its infinite row model. Make them once, and spread them into its own. */
export function liveGridOptions(options: AgGridAdapterOptions) {
  const datasource = new LiveDatasource(options);
  return {
    rowModelType: "infinite",
    datasource,
    // A cell shows only what the database holds, also after an edit that it refuses.
    readOnlyEdit: true,
    onCellEditRequest: (edit) => datasource.save(edit),
    getRowId: ({ data, rowPinned }) => (rowPinned ? "livegrid:totals" : rowId(data)),
    // A block waits for the subscription, and must hold up no other.
    maxConcurrentDatasourceRequests: 100,
    maxBlocksInCache: 4,
  } satisfies GridOptions;
}
