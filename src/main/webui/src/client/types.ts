// Generated from the OpenAPI description by `npm run types`. Do not edit.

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
/**
 * A cell. Bigints, decimals, dates and times are strings, so that no digit is lost
 */
export type Value = string | number | boolean | (string | null)[] | null;
export type Aggregate = "count" | "sum" | "mean" | "median" | "min" | "max" | "extent" | "uniqueCount" | "unique";
export type Filter =
  | Condition
  | {
      and: Filter[];
    }
  | {
      or: Filter[];
    }
  | {
      not: Filter;
    };
export type Color = string;
/**
 * An http(s), mailto or relative URL, with columns in braces
 */
export type UrlTemplate = string;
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
  | "timeBetween"
  | "contains"
  | "notContains"
  | "startsWith"
  | "endsWith"
  | "like"
  | "fuzzy"
  | "hasAny"
  | "hasAll"
  | "hasNone";
/**
 * Paths of open groups, ids of a tree's open rows, or true for all
 */
export type Expanded = true | (Value[] | string)[];
/**
 * These ids, or all rows except these
 */
export type Selection =
  | {
      ids: string[];
    }
  | {
      all: true;
      except?: string[];
    };
export type Line = Row | GroupLine;
/**
 * Stable, for programs to act on
 */
export type ErrorCode =
  | "invalid-request"
  | "unknown-column"
  | "invalid-value"
  | "invalid-search"
  | "invalid-expression"
  | "invalid-file"
  | "limit-exceeded"
  | "unauthenticated"
  | "forbidden"
  | "read-only"
  | "not-found"
  | "method-not-allowed"
  | "conflict"
  | "constraint"
  | "table-exists"
  | "too-large"
  | "database-error"
  | "internal"
  | "database-unavailable"
  | "timeout"
  | "busy";
/**
 * The default is csv
 */
export type ExportFormat = "csv" | "xlsx" | "json";
/**
 * What a client sends on the WebSocket at /api/live
 */
export type Message = SubscribeMessage | RangeMessage | SelectMessage | UnsubscribeMessage | AuthMessage | PingMessage;
/**
 * What the server sends on the WebSocket at /api/live
 */
export type Frame = SnapshotFrame | UpdateFrame | StatusFrame | ErrorFrame | AuthenticatedFrame | PongFrame;
/**
 * A query's whole answer, which replaces all that the client holds for the id
 */
export type SnapshotFrame = Slice & {
  type: "snapshot";
  id: string;
  /**
   * The latest message that it reflects
   */
  seq: number;
};
/**
 * Says that a subscription has fallen behind, or has caught up
 */
export type StatusFrame =
  | {
      type: "status";
      id: string;
      state: "live";
    }
  | ({
      type: "status";
      id: string;
      state: "stale";
    } & Staleness);
/**
 * A refused message or a failed query. The id and seq are null if the message had none
 */
export type ErrorFrame = {
  type: "error";
  id: string | null;
  seq: number | null;
} & Problem;
export type View = Required<ViewFields> & {
  id: string;
  owner: string;
  /**
   * Whether the caller may change it
   */
  editable: boolean;
  /**
   * What was left out of the query, and why
   */
  notes: string[];
};
export type GivenCells = Cells;
export type RowChange = Edit & {
  id: string;
};
/**
 * Where a row goes, by the id of another
 */
export type RowPlace =
  | {
      before: string;
    }
  | {
      after: string;
    };
export type BulkChange = {
  query?: Query;
  selection: Selection;
  /**
   * Any other number of rows is a conflict
   */
  expectCount: number;
} & (
  | {
      set: GivenCells;
    }
  | {
      delete: true;
    }
);
export type ImportRequest = Omit<ImportOptions, "header" | "dateOrder"> & {
  header?: boolean | number;
  dateOrder?: ImportOptions["dateOrder"] | "ymd";
};

/**
 * Who the server takes the caller for. Without sign-in, an admin whose token never expires
 */
export interface Caller {
  id: string;
  roles: string[];
  admin: boolean;
  expires: string | null;
}
export interface SignIn {
  required: boolean;
  provider: {
    issuer: string;
    clientId: string;
    scope: string;
    audience: string | null;
  } | null;
}
export interface Table {
  name: string;
  /**
   * For a partition, the nearest served table above it
   */
  partitionOf?: string;
  key: string[];
  writable: boolean;
  engine: "memory" | "sql";
  live: "stream" | "poll";
  /**
   * Why the table is not on the fast path, and the fix
   */
  note: string | null;
  columns: Column[];
  links?: Link[];
  /**
   * The expression that names a row to a person
   */
  title?: string | null;
  /**
   * For an admin, why settings were left out
   */
  settingsNotes?: string[];
  settings: TableSettings;
}
export interface Column {
  name: string;
  type: ColumnType;
  /**
   * True for a column of type other that sorts and compares by value
   */
  ordered?: boolean;
  nullable: boolean;
  writable: boolean;
  /**
   * True if a new row must give it, as it takes no null and has no default
   */
  required?: boolean;
  /**
   * For a column that settings compute
   */
  expression?: string;
  /**
   * True for json and jsonb
   */
  json?: boolean;
  /**
   * An enum's labels in order
   */
  options?: string[];
}
/**
 * A foreign key (one), or the same key seen from the table that it refers to (many)
 */
export interface Link {
  name: string;
  kind: "one" | "many";
  /**
   * The other table
   */
  table: string;
  /**
   * This table's
   */
  columns: string[];
  /**
   * The other table's
   */
  references: string[];
  /**
   * What the foreign key does when its parent is deleted. A link from settings has none
   */
  onDelete?: "noAction" | "restrict" | "cascade" | "setNull" | "setDefault";
}
export interface TableSettings {
  label?: string;
  description?: string;
  /**
   * The expression that names a row to a person
   */
  title?: string;
  computed?: Computed;
  /**
   * Links that the database lacks, by name
   */
  links?: {
    [k: string]: {
      table: string;
      columns: string[];
      /**
       * A unique key of the other table
       */
      references: string[];
    };
  };
  sort?: SortItem[];
  parentColumn?: string;
  /**
   * The number column that moving a row rewrites
   */
  orderColumn?: string;
  columnOrder?: string[];
  facets?: string[];
  detail?: string[];
  display?: "table" | "cards" | "masonry";
  density?: "compact" | "normal" | "comfortable";
  pageSize?: number;
  cards?: {
    title?: string;
    subtitle?: string;
    image?: string;
    fields?: string[];
  };
  rowColors?: ColorRule[];
  actions?: LinkAction[];
  columns?: {
    [k: string]: ColumnSettings;
  };
}
/**
 * Expressions, by the names of the columns that they make
 */
export interface Computed {
  [k: string]: string;
}
export interface SortItem {
  /**
   * The column
   */
  id: string;
  desc?: boolean;
  /**
   * The default is last
   */
  nulls?: "first" | "last";
  /**
   * The default is natural
   */
  mode?: "natural" | "binary";
  /**
   * Values that come first
   */
  order?: Value[];
  aggregate?: Aggregate;
  /**
   * Makes a count the number of rows
   */
  withNulls?: boolean;
}
export interface ColorRule {
  when: Filter;
  color: Color;
}
export interface LinkAction {
  label: string;
  url: UrlTemplate;
  icon?: string;
  when?: Filter;
  disabledReason?: string;
  inline?: boolean;
  newTab?: boolean;
}
export interface ColumnSettings {
  label?: string;
  description?: string;
  /**
   * Header groups, outermost first
   */
  group?: string | string[];
  format?: Format;
  align?: "start" | "center" | "end";
  width?: number;
  minWidth?: number;
  maxWidth?: number;
  footer?: Aggregate;
  footerScope?: "filtered" | "page";
  options?: ValueOption[];
  colors?: ColorRule[];
  link?: UrlTemplate;
  preview?: string[];
  operators?: Operator[];
  pinned?: "left" | "right" | true | false;
  /**
   * Whether plain words of a search look in this column
   */
  searchable?: boolean;
  sortable?: boolean;
  filterable?: boolean;
  groupable?: boolean;
  editable?: boolean;
  /**
   * Whether the page asks before it toggles a boolean
   */
  confirmToggle?: boolean;
  hideable?: boolean;
  resizable?: boolean;
  movable?: boolean;
  pinnable?: boolean;
  hidden?: boolean;
  descFirst?: boolean;
  sortByOptions?: boolean;
}
/**
 * Each kind takes only some of the fields.
 */
export interface Format {
  kind: FormatKind;
  monospace?: boolean;
  decimals?: number;
  grouping?: boolean;
  compact?: boolean;
  unit?: string;
  currency?: string;
  /**
   * The value that is 100%
   */
  whole?: number;
  style?: "short" | "medium" | "long" | "full";
  pattern?: string;
  timeZone?: string;
  trueLabel?: string;
  falseLabel?: string;
  label?: string;
  url?: UrlTemplate;
  round?: boolean;
  max?: number;
}
export interface ValueOption {
  value: Value;
  label?: string;
  icon?: string;
  color?: Color;
}
/**
 * The types of the query's computed columns
 */
export interface ComputedTypes {
  [k: string]: ColumnType;
}
/**
 * The columns of a cross table, each a combination of values, and their totals
 */
export interface Pivot {
  columns: Value[][];
  /**
   * Whether there are more than these 500
   */
  more: boolean;
  totals: PivotCell[];
}
export interface PivotCell {
  count: number;
  aggregates: Aggregates;
}
/**
 * Results by column, then by aggregate
 */
export interface Aggregates {
  [k: string]: Partial<Record<Aggregate, Value | Value[]>>;
}
export interface Cells {
  [k: string]: Value;
}
export interface Query {
  computed?: Computed;
  filter?: Filter;
  search?: string;
  sort?: SortItem[];
  columns?: string[];
  aggregates?: Measures;
  pageAggregates?: Measures;
  facets?: string[];
  groupBy?: string[];
  groupFooters?: boolean;
  /**
   * @maxItems 3
   */
  pivot?: string[];
  /**
   * The column that holds a row's parent
   */
  tree?: string;
  expanded?: Expanded;
  pinned?: string[];
  selection?: Selection;
  /**
   * The default is UTC
   */
  timeZone?: string;
  /**
   * The default is 0
   */
  offset?: number;
  /**
   * The default is 100
   */
  limit?: number;
  /**
   * The next or previous of an earlier answer
   */
  cursor?: string;
  /**
   * A version whose writes must show
   */
  after?: string;
}
/**
 * The aggregates that are wanted, by column
 */
export interface Measures {
  [k: string]: Aggregate[];
}
export interface Condition {
  column: string;
  op: Operator;
  /**
   * A Value, or an array of them for in, notIn, between and timeBetween
   */
  value?: Value | Value[];
  caseSensitive?: boolean;
}
/**
 * The selected rows that match the query. In a room, state is what its members have selected
 */
export interface SelectionSummary {
  count: number;
  aggregates?: Aggregates;
  state?: Selection;
}
/**
 * A query's answer, for one committed state
 */
export interface Slice {
  rows: Line[];
  offset: number;
  /**
   * The rows that match
   */
  total: number;
  totalEstimated?: boolean;
  /**
   * The lines to scroll through
   */
  size: number;
  /**
   * All rows of the table
   */
  unfiltered: number;
  unfilteredEstimated?: boolean;
  aggregates?: Aggregates;
  pageAggregates?: Aggregates;
  facets?: {
    [k: string]: Facet;
  };
  pinned?: Row[];
  selection?: SelectionSummary;
  types?: ComputedTypes;
  pivot?: Pivot;
  /**
   * The cursor of the next page
   */
  next?: string | null;
  previous?: string | null;
  version: string;
}
export interface Row {
  id: string;
  data: Cells;
  /**
   * In a tree; roots have 0
   */
  depth?: number;
  /**
   * In a tree
   */
  children?: number;
  group?: undefined;
}
export interface GroupLine {
  id: string;
  group: {
    column: string;
    value: Value;
    path: Value[];
    count: number;
    expanded: boolean;
  };
  aggregates?: Aggregates;
  /**
   * In a pivot, one for each of its columns
   */
  cells?: (PivotCell | null)[];
  footer?: boolean;
  data?: undefined;
}
/**
 * The most frequent values, or for a number, date or time their range
 */
export interface Facet {
  values?: {
    value: Value;
    count: number;
  }[];
  more?: boolean;
  min?: Value;
  max?: Value;
  histogram?: {
    from: Value;
    to: Value;
    count: number;
  }[];
}
export interface ValuesRequest {
  column: string;
  /**
   * Only values that hold this text, whatever their case and accents
   */
  contains?: string;
  query?: Query;
}
export interface Problem {
  /**
   * The name of the HTTP status, over REST
   */
  title?: string;
  status: number;
  code: string;
  /**
   * The cause and the fix
   */
  detail: string;
  /**
   * A JSON Pointer into the request
   */
  pointer?: string;
  /**
   * Where in a search, in UTF-16 units
   */
  at?: number;
  /**
   * Where in an expression, in UTF-16 units
   */
  position?: number;
  /**
   * The constraint that a write would break
   */
  constraint?: string;
  current?: Row;
  /**
   * The rows that a bulk change would touch
   */
  count?: number;
}
export interface TableChange {
  /**
   * After a rename, the new name
   */
  table: string;
  /**
   * How many were moved or deleted with it
   */
  savedViews: number;
  /**
   * The rows of a dropped table
   */
  rowCount?: number;
}
export interface ExportRequest {
  query?: Query;
  selection?: Selection;
}
export interface Imported {
  table: string;
  /**
   * The file's data rows
   */
  rowCount: number;
  key?: string[];
  columns: Pick<Column, "name" | "type">[];
  /**
   * What was detected, skipped or renamed
   */
  notes: string[];
  /**
   * In a preview, what sheet can choose from
   */
  sheets?: string[];
  /**
   * In a preview
   */
  rows?: Row[];
}
/**
 * Starts a subscription, and ends an earlier one with the same id
 */
export interface SubscribeMessage {
  type: "subscribe";
  id: string;
  seq?: number;
  table: string;
  query?: Query;
  /**
   * Subscriptions in one room share a selection
   */
  room?: string;
}
/**
 * Scrolls a subscription
 */
export interface RangeMessage {
  type: "range";
  id: string;
  seq?: number;
  offset?: number;
  limit?: number;
}
/**
 * Replaces a subscription's selection. Null drops it
 */
export interface SelectMessage {
  type: "select";
  id: string;
  seq?: number;
  selection?: Selection | null;
}
export interface UnsubscribeMessage {
  type: "unsubscribe";
  id: string;
  seq?: number;
}
/**
 * Gives the socket a token, or renews it
 */
export interface AuthMessage {
  type: "auth";
  token: string;
}
export interface PingMessage {
  type: "ping";
}
/**
 * What differs from the frame before. A field replaces its predecessor, and null removes it
 */
export interface UpdateFrame {
  type: "update";
  id: string;
  /**
   * The latest message that it reflects
   */
  seq: number;
  version: string;
  /**
   * New and changed lines. A row that was in the window has only its changed cells
   */
  rows?: Line[];
  /**
   * The ids of all lines in the window
   */
  order?: string[];
  offset?: number;
  total?: number;
  totalEstimated?: boolean | null;
  size?: number;
  unfiltered?: number;
  unfilteredEstimated?: boolean | null;
  aggregates?: Aggregates | null;
  pageAggregates?: Aggregates | null;
  facets?: {
    [k: string]: Facet;
  } | null;
  pinned?: Row[] | null;
  selection?: SelectionSummary | null;
  types?: ComputedTypes | null;
  pivot?: Pivot | null;
}
/**
 * Why a subscription is behind
 */
export interface Staleness {
  reason: "database" | "replication" | "query" | "network";
  /**
   * The reason in English
   */
  detail: string;
}
export interface AuthenticatedFrame {
  type: "authenticated";
}
export interface PongFrame {
  type: "pong";
}
export interface ViewFields {
  name: string;
  description?: string | null;
  /**
   * The default is private
   */
  visibility?: "private" | "shared";
  builtIn?: boolean;
  /**
   * The only roles that see a builtIn view
   */
  roles?: string[];
  query?: Query;
  /**
   * The page's own
   */
  layout?: {
    [k: string]: unknown;
  };
}
export interface Edit {
  set: GivenCells;
  /**
   * The values last seen. If one has changed, the write fails with a conflict
   */
  expect?: GivenCells;
}
export interface Written {
  rows: Row[];
  /**
   * For a query's after
   */
  version: string;
}
export interface Counted {
  count: number;
  /**
   * For a query's after
   */
  version: string;
}
export interface ImportOptions {
  table: string;
  /**
   * @default "create"
   */
  mode?: "create" | "append" | "replace" | "upsert";
  /**
   * The key's columns
   */
  key?: string;
  /**
   * Write nothing
   */
  preview?: boolean;
  /**
   * A sheet's name or number
   */
  sheet?: string;
  header?: boolean;
  /**
   * How many rows the header has
   */
  headerRows?: number;
  /**
   * How many rows at the end are no data
   */
  footer?: number;
  encoding?: string;
  delimiter?: string;
  quote?: "double" | "single";
  escape?: "doubled" | "backslash";
  /**
   * How JSON holds its rows
   */
  orient?: "records" | "columns" | "index" | "split" | "geojson";
  decimal?: string;
  dateOrder?: "dmy" | "mdy";
  /**
   * New column names, such as Betrag:amount
   */
  names?: string;
  /**
   * Such as zip:text,price:decimal
   */
  types?: string;
  /**
   * Guesses to leave out, such as nulls,amounts
   */
  without?: string;
}
