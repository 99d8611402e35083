import type { Row } from "../../../client/index.js";
import { cellOf, type GridColumn, hasDay, isIdentifier, isNumber } from "../../core/columns/column.js";

const MOST_FACETS = 8;
const LONGEST_VALUE = 60;
/** A column with a higher share of distinct values in the sample makes a useless facet. */
const MOST_DISTINCT = 0.4;

export const isRanged = (column: GridColumn) => isNumber(column) || hasDay(column) || column.type === "time";

/** Picks facet columns from a sample of rows: those with few distinct values first, then ranges. */
export function suggestFacets(columns: GridColumn[], key: string[], sample: Row[], whole: boolean): GridColumn[] {
  const judged = columns.flatMap((column) => {
    const values = sample.flatMap((row) => cellOf(row, column));
    const distinct = new Set(values).size;
    const listed =
      ["enum", "boolean", "list"].includes(column.type) || ["badge", "country"].includes(column.format.kind);
    if (distinct < 2 && (whole || !listed)) return [];
    if (isRanged(column)) return isIdentifier(column, key) ? [] : [{ column, rank: Number.MAX_VALUE }];
    if (column.type === "other") return [];
    const filled = values.filter((value) => value !== null);
    const repeats = filled.length > 0 && new Set(filled).size <= Math.max(2, filled.length * MOST_DISTINCT);
    const short = filled.every((value) => String(value).length <= LONGEST_VALUE);
    return listed || (repeats && short) ? [{ column, rank: listed ? 0 : distinct }] : [];
  });
  const best = judged.toSorted((a, b) => a.rank - b.rank).map(({ column }) => column);
  const ranges = best.filter(isRanged);
  const lists = best.filter((column) => !isRanged(column)).slice(0, MOST_FACETS - Math.min(3, ranges.length));
  return [...lists, ...ranges].slice(0, MOST_FACETS);
}
