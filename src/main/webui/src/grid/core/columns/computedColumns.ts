import type { Column, ColumnType, Computed, ComputedTypes, Link, Table } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import type { Ui } from "../../../common/ui/UiRoot.js";
import type { Features, LiveGridProps } from "../props.js";
import { buildColumns, type GridColumn, hasDay, PERIODS, type Period } from "./column.js";
import { quoteName } from "./expressions.js";

/** A query takes 50 computed columns. The rest are for the user's own. */
const MOST_TITLES = 25;
/** Room beside a title, so that its cell can be clicked without following the link. */
export const LINK_SPACE = 28;

export interface ColumnOptions extends Pick<LiveGridProps, "extensions" | "displayColumns"> {
  features: Features;
  /** What the server has said of the user's computed columns. */
  types: ComputedTypes;
  t: Ui["t"];
}

/**
 * The table's columns and the user's computed ones. Each foreign key gets a column for its parent's title, and each
 * date one for every period. Those are named like `title(customer_id)` and `month(day)`, and the state refers to them
 * by that name alone.
 */
export function allColumns(table: Table, computed: Computed, options: ColumnOptions): GridColumn[] {
  const { features, extensions, displayColumns, types, t } = options;
  const taken = new Set([...table.columns, ...(displayColumns ?? [])].map(({ name }) => name));
  const added = new Map(Object.entries(computed).filter(([name]) => !taken.has(name)));
  const isFree = ({ name }: { name: string }) => !taken.has(name) && !added.has(name);
  const links = (features.links ? (table.links ?? []) : [])
    .filter((link) => link.kind === "one" && isFree({ name: titleName(link) }))
    .slice(0, MOST_TITLES);
  // A key of several columns has no one cell to show its title in, so the title gets a column of its own.
  const composite = links.filter((link) => link.columns.length > 1);

  const columns = [
    ...table.columns,
    ...composite.map((link) => readOnly(titleName(link), "text")),
    ...[...added.keys()].map((name) => readOnly(name, own(types, name) ?? "other")),
  ];
  return buildColumns({ ...table, columns }, features, extensions, displayColumns).map((built) => {
    const column: GridColumn = { ...built, computed: added.get(built.name) };
    column.untyped = added.has(column.name) && !own(types, column.name);
    column.period = periodIn(column.computed ?? column.expression);
    if (column.untyped || hasDay(column))
      column.periods = PERIODS.map((period) => periodColumn(column, period, t)).filter(isFree);

    const whole = composite.find((link) => titleName(link) === column.name);
    if (whole) return { ...column, label: whole.table, link: whole, computed: titleOf(whole) };
    const link = links.find(({ columns }) => columns.length === 1 && columns[0] === column.name);
    const { format, options: choices, link: url, align = "start", width } = column.settings;
    // Settings that say how a value looks win over its parent's title.
    if (!link || format || choices || url) return column;
    const title = derived(column, readOnly(titleName(link), "text"), titleOf(link));
    return { ...column, link, title, align, width: width ? column.width : Math.max(column.width, 190) };
  });
}

const titleName = (link: Link) => `title(${link.name})`;
const titleOf = (link: Link) => `title(${quoteName(link.name)})`;

const readOnly = (name: string, type: ColumnType): Column => ({ name, type, nullable: true, writable: false });

function derived(source: GridColumn, column: Column, computed: string): GridColumn {
  const { label, groups, width, minWidth, maxWidth, can } = source;
  return {
    ...column,
    ...{ label, groups, width, minWidth, maxWidth, computed },
    source: source.name,
    settings: { descFirst: source.settings.descFirst },
    format: { kind: column.type === "date" ? "date" : "text" },
    align: "start",
    renderers: {},
    can: { ...can, edit: false },
  };
}

function periodColumn(source: GridColumn, period: Period, t: Ui["t"]): GridColumn {
  const day = quoteName(source.name) + (source.type === "date" && !source.computed ? "" : "::date");
  const column = derived(source, readOnly(`${period}(${source.name})`, "date"), `date_trunc('${period}', ${day})`);
  return { ...column, period, label: `${source.label} (${t(`period.${period}`)})` };
}

function periodIn(expression: string | undefined): Period | undefined {
  const unit = /^date_trunc\('(\w+)',[^()]*\)$/i.exec(expression ?? "")?.[1];
  return PERIODS.find((period) => period === unit);
}
