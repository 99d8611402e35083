import type { Aggregate, Column, ColumnSettings, Format, Link, Row, Table, Value } from "../../../client/index.js";
import { clamp, own } from "../../../common/collections.js";
import type { ColumnExtension, DisplayColumn, Features, Renderers } from "../props.js";

/** A server column merged with its settings, the embedder's extensions and the grid's feature flags. */
export interface GridColumn extends Column {
  label: string;
  settings: ColumnSettings;
  format: Format;
  align: "start" | "center" | "end";
  groups: string[];
  width: number;
  minWidth: number;
  maxWidth: number;
  can: Record<"sort" | "filter" | "group" | "edit" | "hide" | "resize" | "move" | "pin", boolean>;
  renderers: Pick<Renderers, "cell" | "header" | "filter">;
  display?: DisplayColumn;
  /** The expression that a query must carry for this column to exist. */
  computed?: string;
  /** Whether it is computed, and the server has yet to say its type. */
  untyped?: boolean;
  /** The link that its cells lead along. */
  link?: Link;
  /** For a foreign key, the column that holds its parent's title. */
  title?: GridColumn;
  /** For a date or timestamp, the columns that hold its year, quarter and so on. */
  periods?: GridColumn[];
  /** The period that each of its dates begins. */
  period?: Period;
  /** For a title or a period, the name of the column that it comes from. */
  source?: string;
}

export const PERIODS = ["year", "quarter", "month", "week", "day"] as const;
export type Period = (typeof PERIODS)[number];

const WIDTHS: Partial<Record<Column["type"], number>> = {
  text: 190,
  other: 190,
  list: 190,
  timestamp: 190,
  localTimestamp: 190,
  enum: 130,
  date: 130,
  boolean: 90,
};

/** Room for a total and its name. */
const TOTAL_WIDTH = 140;

export const isNumber = ({ type }: Pick<Column, "type">) => ["integer", "bigint", "decimal", "float"].includes(type);
export const isTimestamp = ({ type }: Column) => type === "timestamp" || type === "localTimestamp";
export const hasDay = (column: Column) => column.type === "date" || isTimestamp(column);
export const isText = ({ type }: Column) => type === "text" || type === "other";

/** Ids and years are not amounts, so they get no thousands separators. */
const isIdOrYear = (column: Column, key: string[]) => isIdentifier(column, key) || /(^|[_ ])year$/i.test(column.name);

export const isIdentifier = ({ name }: Column, key: string[]) =>
  key.includes(name) || /(^|[_ ])id$/i.test(name) || /[a-z]I[dD]$/.test(name);

export function cellOf(row: Row, column: { name: string }): Value {
  return own(row.data, column.name) ?? null;
}

/** The column whose values the cells show, and so the one to sort, filter and group by. */
export const shownBy = (column: GridColumn): GridColumn => column.title ?? column;

/** A column, with its title and its periods. */
export const familyOf = (column: GridColumn): GridColumn[] => [
  column,
  ...(column.title ? [column.title] : []),
  ...(column.periods ?? []),
];

export const isInFamily = (column: GridColumn, name: string) => familyOf(column).some((other) => other.name === name);

export function aggregatesOf(column: GridColumn): Aggregate[] {
  if (column.display) return [];
  const ofAll: Aggregate[] = ["min", "max", "extent", "count", "uniqueCount", "unique"];
  return isNumber(column) || column.untyped ? ["sum", "mean", "median", ...ofAll] : ofAll;
}

export function buildColumns(
  table: Table,
  features: Features,
  extensions: ColumnExtension[] = [],
  displayColumns: DisplayColumn[] = [],
): GridColumn[] {
  const build = (column: Column, given: ColumnSettings | undefined, display?: DisplayColumn): GridColumn => {
    const matching = extensions.filter(({ match }) =>
      typeof match === "string" ? match === column.name : match(column),
    );
    const settings: ColumnSettings = Object.assign({}, given, ...matching.map((extension) => extension.settings));
    const label = settings.label ?? column.name;
    const minWidth = settings.minWidth ?? Math.min(56, settings.width ?? 56, settings.maxWidth ?? 56);
    const maxWidth = settings.maxWidth ?? Math.max(1200, settings.width ?? 0, minWidth);
    const natural = Math.max(
      WIDTHS[column.type] ?? 110,
      settings.footer ? TOTAL_WIDTH : 0,
      Math.min(260, label.length * 7 + 56),
    );
    const stored = !display;
    return {
      ...column,
      label,
      settings,
      display,
      format: settings.format ?? defaultFormat(column, table, settings),
      align: settings.align ?? (isNumber(column) ? "end" : "start"),
      groups: [settings.group ?? []].flat(),
      width: clamp(settings.width ?? natural, minWidth, maxWidth),
      minWidth,
      maxWidth,
      renderers: Object.assign({}, ...matching),
      can: {
        sort: stored && features.sort && settings.sortable !== false,
        filter: stored && features.filter && settings.filterable !== false,
        group: stored && features.group && settings.groupable !== false,
        edit: features.edit && table.writable && column.writable && settings.editable !== false,
        hide: features.columns && settings.hideable !== false,
        resize: features.resize && settings.resizable !== false,
        move: features.columns && settings.movable !== false,
        pin: features.columns && settings.pinnable !== false,
      },
    };
  };
  return [
    ...table.columns.map((column) => build(column, own(table.settings.columns, column.name))),
    ...displayColumns.map((display) => {
      const { name, label, width } = display;
      return build({ name, type: "other", nullable: true, writable: false }, { label, width }, display);
    }),
  ];
}

function defaultFormat(column: Column, table: Table, settings: ColumnSettings): Format {
  if (isNumber(column)) return { kind: "number", grouping: !isIdOrYear(column, table.key) };
  if (isTimestamp(column)) return { kind: "datetime" };
  const { type } = column;
  if (type === "date" || type === "time" || type === "boolean" || type === "list") return { kind: type };
  return { kind: type === "enum" || settings.options ? "badge" : "text" };
}
