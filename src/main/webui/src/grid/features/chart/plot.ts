import { parseDate } from "@internationalized/date";
import type { GroupLine, Slice, Value } from "../../../client/index.js";
import type { Period } from "../../core/columns/column.js";
import type { Measure } from "../../core/state/state.js";
import { figureOf, isAdditive } from "../summary/measures.js";

export const MOST_SERIES = 24;
const MOST_POINTS = 400;

export interface Series {
  /** The value of the series' column. It is undefined for the only series, and for the rest taken together. */
  value: Value | undefined;
  /** One for each point, exactly as the server spells it. */
  figures: Value[];
}

/** What a chart draws. */
export interface Plot {
  /** The values along the axis. Undefined stands for the rest taken together. */
  points: (Value | undefined)[];
  series: Series[];
  /** The numbers of points and series that are left out. */
  omitted: { points: number; series: number };
}

interface Options {
  measure: Measure;
  /** Whether the lines came from last to first. */
  reversed: boolean;
  /** Fills in the periods that have no rows, so that the axis is to scale. */
  period?: Period;
  /** Adds a point for the groups that were not read, so that a donut is whole. */
  withRest?: boolean;
}

const total = (figures: Value[]) => figures.reduce<number>((sum, figure) => sum + Number(figure), 0);

/** Sums of floats end in noise, which a column's format would show. */
const rest = (whole: Value, parts: Value[]) => Number((Number(whole) - total(parts)).toFixed(6));

export function plotOf(slice: Slice, { measure, reversed, period, withRest }: Options): Plot {
  const read = slice.rows as GroupLine[];
  const lines = withGaps(reversed ? read.toReversed() : read, period);
  const adds = isAdditive(measure);
  const none = adds ? 0 : null;
  const wholes = lines.map(
    ({ line }) => figureOf(measure, line && { count: line.group.count, aggregates: line.aggregates }) ?? none,
  );
  const points = lines.map(({ value }) => value);
  const omitted = { points: slice.size - read.length, series: 0 };

  const { pivot } = slice;
  if (!pivot) {
    if (!withRest || !adds || omitted.points === 0)
      return { points, series: [{ value: undefined, figures: wholes }], omitted };
    const figures = [...wholes, rest(figureOf(measure, { count: slice.total, aggregates: slice.aggregates }), wholes)];
    return {
      points: [...points, undefined],
      series: [{ value: undefined, figures }],
      omitted: { points: 0, series: 0 },
    };
  }

  // The greatest series are kept, in the order of their values, so that colours stay while figures move.
  const size = (index: number) => Math.abs(Number(figureOf(measure, pivot.totals[index])));
  const kept = [...pivot.columns.keys()]
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_SERIES)
    .sort((a, b) => a - b);
  const series: Series[] = kept.map((index) => ({
    value: pivot.columns[index]?.[0] ?? null,
    figures: lines.map(({ line }) => figureOf(measure, line?.cells?.[index]) ?? none),
  }));
  const left = pivot.columns.length - kept.length;
  if (left === 0 || !adds) return { points, series, omitted: { ...omitted, series: left } };
  const others = wholes.map((whole, point) =>
    rest(
      whole,
      series.map(({ figures }) => figures[point] ?? null),
    ),
  );
  return { points, series: [...series, { value: undefined, figures: others }], omitted };
}

const STEPS = {
  year: { years: 1 },
  quarter: { months: 3 },
  month: { months: 1 },
  week: { weeks: 1 },
  day: { days: 1 },
};

function withGaps(lines: GroupLine[], period: Period | undefined): { value: Value; line?: GroupLine }[] {
  const plain = lines.map((line) => ({ value: line.group.value, line }));
  const dated = plain.filter(({ value }) => /^\d{4}-\d\d-\d\d$/.test(String(value)));
  const [first, last] = [dated[0]?.value, dated.at(-1)?.value];
  if (!period || !first || !last) return plain;
  const byDay = new Map(dated.map((point) => [point.value, point]));
  const filled = [];
  for (let day = parseDate(String(first)); filled.at(-1)?.value !== last; day = day.add(STEPS[period])) {
    // One date far from the others would leave no room for them.
    if (filled.length === MOST_POINTS) return plain;
    filled.push(byDay.get(day.toString()) ?? { value: day.toString() });
  }
  return [...filled, ...plain.filter((point) => !dated.includes(point))];
}
