import type { Aggregate, Filter, Operator, SortItem, Value } from "./types.js";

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

/** Each kind takes some of these fields: see docs/reference/views.md. */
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
  confirmToggle?: boolean;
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
