import type { DataGridProps, GridFilterModel, GridPaginationModel, GridSortModel } from "@mui/x-data-grid";
import { useState } from "react";
import { type AdapterOptions, rowId } from "./GridSubscription.js";
import { useGridAnswer } from "./useGridAnswer.js";

export { type AdapterOptions, type GridAnswer, rowId } from "./GridSubscription.js";

/** The parts of the grid's state that decide which rows it shows. */
export interface DataGridState {
  sortModel: GridSortModel;
  filterModel: GridFilterModel;
  paginationModel: GridPaginationModel;
}

/** Live rows for MUI X's data grid. Spread `props` into the grid's own. */
export function useLiveDataGrid({
  initialState: initial = {},
  ...adapter
}: AdapterOptions & { initialState?: Partial<DataGridState> }) {
  const [sortModel, onSortModelChange] = useState(initial.sortModel ?? []);
  const [filterModel, onFilterModelChange] = useState(initial.filterModel ?? { items: [] });
  const [paginationModel, onPaginationModelChange] = useState(initial.paginationModel ?? { page: 0, pageSize: 25 });
  const { page, pageSize } = paginationModel;
  const answer = useGridAnswer(
    "mui",
    adapter,
    { sortModel, filterModel },
    { offset: page * pageSize, limit: pageSize },
  );
  const props = {
    rows: answer.rows,
    // The grid leaves a page that is past the end, so it must not take "not yet" for no rows.
    rowCount: answer.query ? answer.rowCount : -1,
    loading: answer.loading,
    getRowId: rowId,
    pagination: true,
    sortingMode: "server",
    filterMode: "server",
    paginationMode: "server",
    sortModel,
    filterModel,
    paginationModel,
    onSortModelChange,
    onFilterModelChange,
    onPaginationModelChange,
    // A selected row may be on another page, or move to one.
    keepNonExistentRowsSelected: true,
  } satisfies Partial<DataGridProps>;
  return { ...answer, props };
}
