import { useEffect, useMemo, useState } from "react";
import { type AdapterOptions, rowId } from "./GridSubscription.js";
import { useGridAnswer } from "./useGridAnswer.js";

export { type AdapterOptions, type GridAnswer, rowId } from "./GridSubscription.js";

/** The parts of TanStack Table's state that decide which rows it shows. */
export interface TableState {
  sorting: { id: string; desc: boolean }[];
  columnFilters: { id: string; value: unknown }[];
  globalFilter: string | undefined;
  pagination: { pageIndex: number; pageSize: number };
}

type Updater<T> = T | ((old: T) => T);

const FIRST: TableState = {
  sorting: [],
  columnFilters: [],
  globalFilter: "",
  pagination: { pageIndex: 0, pageSize: 25 },
};

/** Live rows for TanStack Table. Spread `options` into the table's own. */
export function useLiveTable({ initialState, ...adapter }: AdapterOptions & { initialState?: Partial<TableState> }) {
  const [state, setState] = useState({ ...FIRST, ...initialState });
  const { pagination, ...request } = state;
  const { pageIndex, pageSize } = pagination;
  const answer = useGridAnswer("tanstack", adapter, request, { offset: pageIndex * pageSize, limit: pageSize });

  const handlers = useMemo(() => {
    const setter =
      <Key extends keyof TableState>(key: Key) =>
      (change: Updater<TableState[Key]>) =>
        setState((old) => ({
          ...old,
          // Other rows start on the first page.
          pagination: { ...old.pagination, pageIndex: 0 },
          [key]: typeof change === "function" ? change(old[key]) : change,
        }));
    return {
      onSortingChange: setter("sorting"),
      onColumnFiltersChange: setter("columnFilters"),
      onGlobalFilterChange: setter("globalFilter"),
      onPaginationChange: setter("pagination"),
    };
  }, []);

  const lastPage = Math.max(0, Math.ceil(answer.rowCount / pageSize) - 1);
  const pastEnd = !answer.loading && !answer.error && pageIndex > lastPage;
  useEffect(() => {
    if (pastEnd) handlers.onPaginationChange((old) => ({ ...old, pageIndex: lastPage }));
  }, [pastEnd, lastPage, handlers]);

  const options = {
    data: answer.rows,
    rowCount: answer.rowCount,
    getRowId: rowId,
    state,
    ...handlers,
    manualSorting: true,
    manualFiltering: true,
    manualPagination: true,
    // The table would ask only about columns whose first row has a text or a number.
    getColumnCanGlobalFilter: () => true,
  };
  return { ...answer, options };
}
