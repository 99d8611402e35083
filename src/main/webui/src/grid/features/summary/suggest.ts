import type { Row } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { type GridColumn, hasDay, type Period } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { MOST_PIVOTED } from "../../core/state/sanitize.js";
import type { ChartState, Measure, PivotState } from "../../core/state/state.js";
import { isRanged, suggestFacets } from "../facets/suggestFacets.js";
import { dimensionsOf, figuresOf, isAdditive, isAmount, ROW_COUNT } from "./measures.js";

const SAMPLE = 300;
const MONEY = /amount|total|revenue|sales/i;
const DAY_MS = 86_400_000;
/** The most days that each period is chosen for. */
const SPANS: [Period, number][] = [
  ["day", 45],
  ["week", 180],
  ["month", 6 * 366],
];

/** The figures that the user has shown an interest in: the totals, or their own latest amount. Else money, or a count. */
function measuresOf(grid: Grid): Measure[] {
  const { layout, state } = grid;
  const shown = layout.shown.map(({ column }) => column);
  const totals = shown.flatMap((column) => {
    const aggregate = own(state.footers, column.name)?.aggregate;
    return aggregate && figuresOf(column).includes(aggregate) ? [{ column: column.name, aggregate }] : [];
  });
  const added = shown.findLast((column) => (column.computed ?? column.expression) && isAmount(column, grid));
  const summed = added ?? shown.find((column) => MONEY.test(column.name) && isAmount(column, grid));
  if (totals.length > 0) return totals;
  return summed ? [{ column: summed.name, aggregate: "sum" }] : [ROW_COUNT];
}

/** Looks at the matching rows for a date to follow, and for columns with few values. */
async function survey(grid: Grid) {
  const { client, table, matching, state } = grid;
  const visible = dimensionsOf(grid).filter(({ name, source }) => !state.hidden.includes(source ?? name));
  const dates = visible.filter(hasDay);
  const aggregates = Object.fromEntries(dates.map(({ name }) => [name, ["min" as const, "max" as const]]));
  const sample = await client.query(table.name, { ...matching, aggregates, limit: SAMPLE });
  const few = suggestFacets(visible, table.key, sample.rows as Row[], !sample.next).filter(
    (column) => !isRanged(column),
  );
  const daysOf = ({ name }: GridColumn) => {
    const { min, max } = own(sample.aggregates, name) ?? {};
    return (Date.parse(String(max)) - Date.parse(String(min))) / DAY_MS;
  };
  // A single day would make a single bar.
  const date = dates.find((column) => daysOf(column) >= 1);
  const anyText = visible.find(({ type, name }) => type === "text" && !table.key.includes(name));
  return {
    time: date && periodFor(date, daysOf(date)),
    category: (few.find(({ type }) => type !== "boolean") ?? few[0] ?? anyText ?? visible[0] ?? dimensionsOf(grid)[0])
      ?.name,
  };
}

function periodFor(date: GridColumn, days: number): string {
  if (date.period) return date.name;
  const [period] = SPANS.find(([, most]) => days <= most) ?? ["year"];
  return date.periods?.find((other) => other.period === period)?.name ?? date.name;
}

/** A chart of the pivot or the groups, or else of the rows over time, or by a column with few values. */
export async function suggestChart(grid: Grid): Promise<ChartState | null> {
  const { pivot, groupBy } = grid.state;
  const isTime = (name: string | undefined) =>
    grid.columns.some((column) => hasDay(column) && column.name === (grid.column(name)?.source ?? name));
  const chosen = (pivot ? [...pivot.rows.slice(0, 1), ...pivot.columns, ...pivot.rows.slice(1)] : groupBy).slice(0, 2);
  // Time runs along the axis.
  const [first, series] = chosen.toSorted((a, b) => Number(isTime(b)) - Number(isTime(a)));
  const found = first === undefined ? await survey(grid) : undefined;
  const by = first ?? found?.time ?? found?.category;
  if (by === undefined) return null;
  const [value = ROW_COUNT] = pivot?.values ?? measuresOf(grid);
  // Only figures that add up can be stacked.
  const type = isAdditive(value) ? (series ? "stacked" : "bar") : isTime(by) ? "line" : "bar";
  return { type, by, series, value };
}

/** A pivot of the chart or the groups, or else by a column with few values. */
export async function suggestPivot(grid: Grid): Promise<PivotState> {
  const { chart, groupBy } = grid.state;
  if (chart) return { rows: [chart.by], columns: chart.series ? [chart.series] : [], values: [chart.value] };
  const values = measuresOf(grid).slice(0, MOST_PIVOTED.values);
  if (groupBy.length > 1)
    return { rows: groupBy.slice(0, -1).slice(0, MOST_PIVOTED.rows), columns: groupBy.slice(-1), values };
  const first = groupBy[0] ?? (await survey(grid)).category;
  return { rows: first === undefined ? [] : [first], columns: [], values };
}

/** A date is split by month at first, which `PeriodSelect` then changes. */
export const usualSplit = ({ name, period, periods }: GridColumn) =>
  (period ? undefined : periods?.find((other) => other.period === "month")?.name) ?? name;
