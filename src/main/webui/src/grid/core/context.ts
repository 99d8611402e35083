import { type ComponentType, createContext, type ReactNode, type RefObject } from "react";
import type { Computed, ComputedTypes, LivegridClient, Query, Table, View } from "../../client/index.js";
import type { Ui } from "../../common/ui/UiRoot.js";
import { useProvided } from "../../common/useProvided.js";
import type { GridColumn } from "./columns/column.js";
import type { ColumnLayout } from "./columns/useColumnLayout.js";
import type { Features, LiveGridProps } from "./props.js";
import type { ServerSearch } from "./state/query.js";
import type { StateStore } from "./state/useGridState.js";
import type { Formatter } from "./values/formatter.js";

/** What every part of a grid needs. It changes with the state, and not with scrolling or frames. */
export interface Grid extends StateStore, Ui {
  props: LiveGridProps;
  features: Features;
  client: LivegridClient;
  table: Table;
  setTable(table: Table): void;
  views: View[];
  setViews(views: View[]): void;
  columns: GridColumn[];
  /** Also finds titles and periods. */
  column(name: string | undefined): GridColumn | undefined;
  /** The columns that the grid would have with this description and these computed columns and types. */
  columnsOf(table: Table, computed?: Computed, types?: ComputedTypes): GridColumn[];
  layout: ColumnLayout;
  format: Formatter;
  /** The search as it is sent to the server. */
  search: ServerSearch;
  /** `matching` has the computed columns, the filter and the search. `lines` adds the sort, and the groups or tree. */
  matching: Query;
  lines: Query;
  /** Shows a menu or dialog in place of the one that is open. Null closes it. */
  show(overlay: ReactNode): void;
  close(): void;
  /** Draws another grid inside this one. It comes by context, since importing it would be a cycle. */
  Nested: ComponentType<{ client: LivegridClient; props: LiveGridProps }>;
  /** The element that scrolls the rows. */
  scroller: RefObject<HTMLDivElement | null>;
}

export const GridContext = createContext<Grid | undefined>(undefined);

export function useGrid(): Grid {
  return useProvided(GridContext);
}
