import type { Aggregate, PivotCell, SortItem, Value } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { type GridColumn, isIdentifier, isNumber, shownBy } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import type { Measure } from "../../core/state/state.js";

export const ROW_COUNT: Measure = { aggregate: "count" };

/** The columns that a pivot or chart can split rows by. */
export const dimensionsOf = ({ layout }: Grid) =>
  layout.ordered
    .filter(({ display, type, settings }) => !display && type !== "list" && settings.groupable !== false)
    .map(shownBy);

export const isAmount = (column: GridColumn, { table }: Grid) =>
  isNumber(column) && !column.link && !isIdentifier(column, table.key);

/** The aggregates of a column that give one number. */
export function figuresOf(column: GridColumn): Aggregate[] {
  return isNumber(column) ? ["sum", "mean", "median", "min", "max", "count", "uniqueCount"] : ["uniqueCount", "count"];
}

export const usualMeasure = (column: GridColumn, grid: Grid): Measure => ({
  column: column.name,
  aggregate: isAmount(column, grid) ? "sum" : "uniqueCount",
});

/** Whether the figures of groups add up to that of their rows together. */
export const isAdditive = ({ aggregate }: Measure) => aggregate === "sum" || aggregate === "count";

/** Orders the groups of the column `by` from the greatest figure down. */
export const greatestFirst = ({ column, aggregate }: Measure, by: string): SortItem => ({
  id: column ?? by,
  aggregate,
  withNulls: column ? undefined : true,
  desc: true,
});

export function measureLabel({ column, t }: Grid, measure: Measure): string {
  if (measure.column === undefined) return t("rowCount");
  const name = column(measure.column)?.label ?? measure.column;
  const label = t("measureOf", { aggregate: t(measure.aggregate), name });
  // A roll-up may be named "Sum of quantity" already.
  return name.startsWith(t("measureOf", { aggregate: t(measure.aggregate), name: "" })) ? name : label;
}

export function figureOf({ column, aggregate }: Measure, cell: Partial<PivotCell> | null | undefined): Value {
  return (
    ((column === undefined ? cell?.count : own(cell?.aggregates, column)?.[aggregate]) as Value | undefined) ?? null
  );
}

export function figureText({ column, format }: Grid, measure: Measure, figure: Value): string {
  const measured = column(measure.column);
  if (figure === null) return "";
  return measured ? format.aggregate(measured, measure.aggregate, figure) : format.count(Number(figure));
}

/** The value that a group has, as text. */
export function groupText({ column, format, t }: Grid, name: string | undefined, value: Value): string {
  const grouped = column(name);
  return value === "" ? t("emptyText") : grouped ? format.text(grouped, value) : String(value);
}
