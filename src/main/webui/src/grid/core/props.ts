import type { CSSProperties, ReactNode } from "react";
import type {
  Cells,
  Column,
  ColumnSettings,
  Condition,
  LivegridClient,
  Query,
  Row,
  Selection,
  Slice,
  Table,
  TokenProvider,
  Value,
  View,
} from "../../client/index.js";
import type { Strings } from "../../common/i18n/en.js";
import type { GridState } from "./state/state.js";

export interface CellProps {
  row: Row;
  column: Column;
  value: Value;
  /** What the grid would show. */
  children: ReactNode;
}

export interface FilterProps {
  column: Column;
  condition: Condition | undefined;
  onChange(condition: Condition | undefined): void;
  children: ReactNode;
}

/** Plain functions, called while rendering. Each gets the grid's own content as `children`, to keep, wrap or drop. */
export interface Renderers {
  cell?(props: CellProps): ReactNode;
  header?(props: { column: Column; children: ReactNode }): ReactNode;
  filter?(props: FilterProps): ReactNode;
  /** What is inside a row of the table. `children` are its cells. */
  row?(props: { row: Row; children: ReactNode }): ReactNode;
  card?(props: { row: Row; children: ReactNode }): ReactNode;
  detail?(props: { row: Row; children: ReactNode }): ReactNode;
  toolbar?(props: { state: GridState; update(change: Partial<GridState>): void; children: ReactNode }): ReactNode;
  empty?(props: { filtered: boolean; reset(): void; children: ReactNode }): ReactNode;
}

/** A column that the table does not have. It cannot be sorted, filtered or edited. */
export interface DisplayColumn {
  name: string;
  label?: string;
  width?: number;
  cell(row: Row): ReactNode;
}

/** Adds settings and renderers to every column that matches. Later extensions win. */
export interface ColumnExtension extends Pick<Renderers, "cell" | "header" | "filter"> {
  match: string | ((column: Column) => boolean);
  settings?: ColumnSettings;
}

export interface RowAction {
  label: string;
  icon?: ReactNode;
  /** Shows it in the row, and not only in the row's menu. */
  inline?: boolean;
  /** The reason that it cannot be used on this row, if there is one. */
  disabled?(row: Row): string | undefined;
  run(row: Row): unknown;
}

export interface BulkAction {
  label: string;
  icon?: ReactNode;
  run(selected: { selection: Selection; query: Query; count: number }): unknown;
}

/** Where a foreign key leads: a table, and the state that shows the row in it. */
export interface Destination {
  table: string;
  state: Partial<GridState>;
}

export interface Navigation {
  open(destination: Destination): void;
  /** The address of a destination, so that it can be opened in a new tab. */
  href?(destination: Destination): string;
}

export const ALL_FEATURES = {
  toolbar: true,
  views: true,
  search: true,
  filter: true,
  sort: true,
  group: true,
  columns: true,
  resize: true,
  totals: true,
  select: true,
  edit: true,
  rowMenu: true,
  export: true,
  links: true,
  computed: true,
  pivot: true,
  chart: true,
  statusBar: true,
  settings: false,
};

export type Features = typeof ALL_FEATURES;

/** What `loadFirstAnswer` of `livegrid/server` gives. */
export interface FirstAnswer {
  table: Table;
  views: View[];
  slice: Slice;
}

/** The first answer, unless the grid has been given another table since. */
export const firstAnswerOf = ({ firstAnswer, table }: LiveGridProps): FirstAnswer | undefined =>
  firstAnswer?.table.name === table ? firstAnswer : undefined;

export interface LiveGridProps {
  /** The server's address. By default it is the page's own origin. */
  url?: string;
  table: string;
  token?: TokenProvider;
  /** A client to share with other grids and hooks, in place of `url` and `token`. */
  client?: LivegridClient;

  /** Is shown until the live answer comes, so that a server can render rows. */
  firstAnswer?: FirstAnswer;

  /** Shows only the rows with these values, and gives them to each row that is added. */
  where?: Cells;

  /** The pieces of state that the caller controls. */
  state?: Partial<GridState>;
  initialState?: Partial<GridState>;
  onStateChange?(state: GridState, change: Partial<GridState>): void;
  /** Keeps the state in the page's URL and history. For one grid on a page. */
  urlState?: boolean;
  /** Remembers the layout in localStorage under this name. */
  storageKey?: string;

  caption?: string;
  features?: Partial<Features>;
  renderers?: Renderers;
  displayColumns?: DisplayColumn[];
  extensions?: ColumnExtension[];
  rowActions?: RowAction[];
  bulkActions?: BulkAction[];

  onRowClick?(row: Row): void;
  /** Is called in place of following a link, as for a router. */
  onLink?(url: string, row: Row): void;
  /** Follows foreign keys, as for a router. By default the grid shows the other table in its own place. */
  navigation?: Navigation;
  onSelectionChange?(selection: Selection): void;
  onSettingsChange?(table: Table): void;

  theme?: "light" | "dark" | "system";
  locale?: string;
  timeZone?: string;
  strings?: Partial<Strings>;
  className?: string;
  style?: CSSProperties;
}
