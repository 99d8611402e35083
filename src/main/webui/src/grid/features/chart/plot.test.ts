import { expect, test } from "vitest";
import type { Slice, Value } from "../../../client/index.js";
import { MOST_SERIES, plotOf } from "./plot.js";

const COUNT = { aggregate: "count" } as const;

const line = (value: Value, count: number, cells?: (number | null)[]) => ({
  group: { value, count },
  aggregates: { x: { mean: count } },
  cells: cells?.map((cell) => (cell === null ? null : { count: cell })),
});
const sliceOf = (rows: unknown[], more = {}) => ({ rows, size: rows.length, ...more }) as Slice;

test("a period without rows is zero for a count and a gap for a mean, and null comes last", () => {
  const slice = sliceOf([line(null, 1), line("2024-02-01", 2), line("2023-11-01", 3)]);
  const counted = plotOf(slice, { measure: COUNT, reversed: true, period: "month" });
  expect(counted.points).toEqual(["2023-11-01", "2023-12-01", "2024-01-01", "2024-02-01", null]);
  expect(counted.series[0]?.figures).toEqual([3, 0, 0, 2, 1]);
  const means = plotOf(slice, { measure: { column: "x", aggregate: "mean" }, reversed: true, period: "month" });
  expect(means.series[0]?.figures).toEqual([3, null, null, 2, 1]);
});

test("dates that are far apart are not filled in", () => {
  const slice = sliceOf([line("1900-01-01", 1), line("2024-01-01", 1)]);
  expect(plotOf(slice, { measure: COUNT, reversed: false, period: "day" }).points).toHaveLength(2);
});

test("a donut's last slice is the groups that were not read", () => {
  const slice = sliceOf([line("a", 5), line("b", 3)], { size: 4, total: 10 });
  const { points, series } = plotOf(slice, { measure: COUNT, reversed: false, withRest: true });
  expect(points).toEqual(["a", "b", undefined]);
  expect(series[0]?.figures).toEqual([5, 3, 2]);
});

test("the smallest series are taken together", () => {
  const counts = [1, 2, ...Array.from({ length: MOST_SERIES }, () => 10)];
  const pivot = { columns: counts.map((_, index) => [index]), totals: counts.map((count) => ({ count })) };
  const slice = sliceOf([line("a", 3 + 10 * MOST_SERIES, counts)], { pivot });
  const { series } = plotOf(slice, { measure: COUNT, reversed: false });
  expect(series[0]).toEqual({ value: 2, figures: [10] });
  expect(series.slice(MOST_SERIES)).toEqual([{ value: undefined, figures: [3] }]);
});
