// The API's types as they were in this release.

/** A cell as JSON. Bigints and decimals are strings, so that no digit is lost. */
export type Value = string | number | boolean | null | (string | null)[];
export type Cells = Record<string, Value>;

export type ColumnType =
  | "text"
  | "integer"
  | "bigint"
  | "decimal"
  | "float"
  | "boolean"
  | "date"
  | "time"
  | "timestamp"
  | "localTimestamp"
  | "enum"
  | "list"
  | "other";

export interface Column {
  name: string;
  type: ColumnType;
  nullable: boolean;
  writable: boolean;
  options?: string[];
}

export interface Table {
  name: string;
  key: string[];
  writable: boolean;
  engine: "memory" | "sql";
  live: "stream" | "poll";
  note: string | null;
  columns: Column[];
  settings: TableSettings;
}

/** Who the server takes the caller for. Without sign-in, everyone is an admin whose token never expires. */
export interface Caller {
  id: string;
  roles: string[];
  admin: boolean;
  expires: string | null;
}

export type Operator =
  | "eq"
  | "ne"
  | "in"
  | "notIn"
  | "isEmpty"
  | "isNotEmpty"
  | "lt"
  | "lte"
  | "gt"
  | "gte"
  | "between"
  | "contains"
  | "notContains"
  | "startsWith"
  | "endsWith"
  | "like"
  | "fuzzy"
  | "hasAny"
  | "hasAll"
  | "hasNone";

export interface Condition {
  column: string;
  op: Operator;
  value?: Value | Value[];
  caseSensitive?: boolean;
}

export type Filter = Condition | { and: Filter[] } | { or: Filter[] } | { not: Filter };

export type Aggregate = "count" | "sum" | "mean" | "median" | "min" | "max" | "extent" | "uniqueCount" | "unique";
export type Aggregates = Record<string, Partial<Record<Aggregate, Value | Value[]>>>;

export interface SortItem {
  id: string;
  desc?: boolean;
  nulls?: "first" | "last";
  mode?: "natural" | "binary";
  order?: Value[];
  aggregate?: Aggregate;
}

export type Selection = { ids: string[] } | { all: true; except?: string[] };

/** Paths of open groups, ids of a tree's open rows, or true for all. */
export type Expanded = true | (Value[] | string)[];

export interface Query {
  filter?: Filter;
  search?: string;
  sort?: SortItem[];
  columns?: string[];
  aggregates?: Record<string, Aggregate[]>;
  pageAggregates?: Record<string, Aggregate[]>;
  facets?: string[];
  groupBy?: string[];
  groupFooters?: boolean;
  tree?: string;
  expanded?: Expanded;
  pinned?: string[];
  selection?: Selection;
  timeZone?: string;
  offset?: number;
  limit?: number;
  cursor?: string;
  after?: string;
}

export interface Row {
  id: string;
  data: Cells;
  depth?: number;
  children?: number;
  group?: undefined;
}

export interface GroupLine {
  id: string;
  group: { column: string; value: Value; path: Value[]; count: number; expanded: boolean };
  aggregates?: Aggregates;
  footer?: boolean;
  data?: undefined;
}

export type Line = Row | GroupLine;

export interface Facet {
  values?: { value: Value; count: number }[];
  more?: boolean;
  min?: Value;
  max?: Value;
  histogram?: { from: Value; to: Value; count: number }[];
}

/** A query's answer, for one committed state. */
export interface Slice {
  rows: Line[];
  offset: number;
  total: number;
  size: number;
  unfiltered: number;
  totalEstimated?: boolean;
  unfilteredEstimated?: boolean;
  aggregates?: Aggregates;
  pageAggregates?: Aggregates;
  facets?: Record<string, Facet>;
  pinned?: Row[];
  selection?: { count: number; aggregates?: Aggregates; state?: Selection };
  next?: string | null;
  previous?: string | null;
  version: string;
}

export interface RowChange {
  id: string;
  set: Cells;
  /** The values last seen. If one has changed, the write fails with a conflict. */
  expect?: Cells;
}

export interface Written {
  rows: Row[];
  version: string;
}

export interface Counted {
  count: number;
  version: string;
}

export type BulkChange = { query?: Query; selection: Selection; expectCount: number } & (
  | { set: Cells }
  | { delete: true }
);

export interface ViewFields {
  name: string;
  description?: string | null;
  visibility?: "private" | "shared";
  builtIn?: boolean;
  roles?: string[];
  query?: Query;
  layout?: Record<string, unknown>;
}

export interface View extends Required<ViewFields> {
  id: string;
  owner: string;
  editable: boolean;
  notes: string[];
}

export type ExportFormat = "csv" | "xlsx" | "json";

export interface ImportOptions {
  table: string;
  mode?: "create" | "append" | "replace" | "upsert";
  key?: string;
  sheet?: string;
  header?: boolean;
  encoding?: string;
  delimiter?: string;
  decimal?: string;
  dateOrder?: "dmy" | "mdy";
  types?: string;
  preview?: boolean;
}

export interface Imported {
  table: string;
  rowCount: number;
  key?: string[];
  columns: Pick<Column, "name" | "type">[];
  notes: string[];
  /** The first rows, in a preview. */
  rows?: Row[];
}

export interface Problem {
  status: number;
  code: string;
  detail: string;
  pointer?: string;
  at?: number;
  current?: Row;
  count?: number;
}

export type FormatKind =
  | "text"
  | "number"
  | "currency"
  | "percent"
  | "date"
  | "time"
  | "datetime"
  | "relative"
  | "boolean"
  | "email"
  | "link"
  | "image"
  | "country"
  | "badge"
  | "list";

/** Each kind takes some of these fields. */
export interface Format {
  kind: FormatKind;
  monospace?: boolean;
  decimals?: number;
  grouping?: boolean;
  compact?: boolean;
  unit?: string;
  currency?: string;
  whole?: number;
  style?: "short" | "medium" | "long" | "full";
  pattern?: string;
  timeZone?: string;
  trueLabel?: string;
  falseLabel?: string;
  label?: string;
  url?: string;
  round?: boolean;
  max?: number;
}

export interface ColorRule {
  when: Filter;
  color: string;
}

export interface ValueOption {
  value: Value;
  label?: string;
  icon?: string;
  color?: string;
}

export interface ColumnSettings {
  label?: string;
  description?: string;
  group?: string | string[];
  format?: Format;
  align?: "start" | "center" | "end";
  width?: number;
  minWidth?: number;
  maxWidth?: number;
  footer?: Aggregate;
  footerScope?: "filtered" | "page";
  options?: ValueOption[];
  sortByOptions?: boolean;
  colors?: ColorRule[];
  link?: string;
  preview?: string[];
  operators?: Operator[];
  pinned?: boolean | "left" | "right";
  hidden?: boolean;
  descFirst?: boolean;
  searchable?: boolean;
  sortable?: boolean;
  filterable?: boolean;
  groupable?: boolean;
  editable?: boolean;
  hideable?: boolean;
  resizable?: boolean;
  movable?: boolean;
  pinnable?: boolean;
}

export interface LinkAction {
  label: string;
  url: string;
  icon?: string;
  when?: Filter;
  disabledReason?: string;
  inline?: boolean;
  newTab?: boolean;
}

export interface TableSettings {
  label?: string;
  description?: string;
  sort?: SortItem[];
  parentColumn?: string;
  orderColumn?: string;
  columnOrder?: string[];
  facets?: string[];
  detail?: string[];
  display?: "table" | "cards" | "masonry";
  density?: "compact" | "normal" | "comfortable";
  pageSize?: number;
  cards?: { title?: string; subtitle?: string; image?: string; fields?: string[] };
  rowColors?: ColorRule[];
  actions?: LinkAction[];
  columns?: Record<string, ColumnSettings>;
}
