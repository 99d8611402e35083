import {
  columnOrderingFeature,
  columnPinningFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  functionalUpdate,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import { useMemo } from "react";
import type { Row } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { useLatest } from "../../../common/ui/hooks.js";
import { withRowSort } from "../state/query.js";
import type { StateStore } from "../state/useGridState.js";
import { cellOf, type GridColumn, shownBy } from "./column.js";

const features = tableFeatures({
  columnOrderingFeature,
  columnPinningFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  rowSortingFeature,
});
const NO_ROWS: Row[] = [];
const MOST_SORTS = 8;

// TanStack uses ids as keys of plain objects. The prefix keeps a column named `constructor` from hitting the prototype.
const idOf = (name: string) => `:${name}`;

export interface ShownColumn {
  column: GridColumn;
  width: number;
  pin: false | "start" | "end";
}

export interface ColumnLayout {
  /** The visible columns, in the order that they are drawn. */
  shown: ShownColumn[];
  /** Every column, hidden ones too, without regard to pins. */
  ordered: GridColumn[];
  /** The next of ascending, descending and none. `add` keeps the other columns' sorts. */
  cycleSort(column: GridColumn, add: boolean): void;
}

/** Runs TanStack Table in manual mode over the grid's state: it orders, pins, sizes and cycles sorts. */
export function useColumnLayout(
  columns: GridColumn[],
  { state, update }: StateStore,
  fitted: Record<string, number>,
): ColumnLayout {
  const { columnOrder, hidden, widths, pinnedColumns, sort } = state;
  const definitions = useMemo(
    () =>
      columns.map((column) => ({
        id: idOf(column.name),
        accessorFn: (row: Row) => cellOf(row, column),
        size: column.settings.width === undefined ? (own(fitted, column.name) ?? column.width) : column.width,
        minSize: column.minWidth,
        maxSize: column.maxWidth,
        sortDescFirst: column.settings.descFirst ?? false,
      })),
    [columns, fitted],
  );
  const layout = useMemo(
    () => ({
      columnOrder: columnOrder.map(idOf),
      columnVisibility: Object.fromEntries(hidden.map((name) => [idOf(name), false])),
      columnSizing: Object.fromEntries(Object.entries(widths).map(([name, width]) => [idOf(name), width])),
      columnPinning: { start: pinnedColumns.start.map(idOf), end: pinnedColumns.end.map(idOf) },
    }),
    [columnOrder, hidden, widths, pinnedColumns],
  );
  // A sort by a title belongs to the header of its foreign key.
  const sorting = useMemo(
    () =>
      sort.flatMap((item) => {
        const name = columns.find(({ title }) => title?.name === item.id)?.name ?? item.id;
        return item.aggregate ? [] : { id: idOf(name), desc: !!item.desc, item };
      }),
    [sort, columns],
  );

  const table = useLatest(
    useTable({
      features,
      data: NO_ROWS,
      columns: definitions,
      state: { ...layout, sorting },
      manualSorting: true,
      maxMultiSortColCount: MOST_SORTS,
      onSortingChange: (updater) => {
        const next = functionalUpdate(updater, sorting);
        const itemOf = (id: string) => {
          const column = columns.find(({ name }) => idOf(name) === id);
          return sorting.find((old) => old.id === id)?.item ?? { id: column ? shownBy(column).name : id.slice(1) };
        };
        update({
          sort: withRowSort(
            state,
            next.map(({ id, desc }) => ({ ...itemOf(id), desc })),
          ),
        });
      },
    }),
  );

  // biome-ignore lint/correctness/useExhaustiveDependencies: the table's answers follow the layout
  return useMemo(() => {
    const byId = new Map(columns.map((column) => [idOf(column.name), column]));
    const { current } = table;
    const visible = [
      ...current.getStartVisibleLeafColumns(),
      ...current.getCenterVisibleLeafColumns(),
      ...current.getEndVisibleLeafColumns(),
    ];
    return {
      shown: [...new Set(visible)].flatMap((leaf) => {
        const column = byId.get(leaf.id);
        return column ? { column, width: leaf.getSize(), pin: leaf.getIsPinned() } : [];
      }),
      ordered: current.getAllLeafColumns().flatMap((leaf) => byId.get(leaf.id) ?? []),
      cycleSort: (column, add) => {
        if (column.can.sort) table.current.getColumn(idOf(column.name))?.toggleSorting(undefined, add);
      },
    };
  }, [columns, definitions, layout, table]);
}
