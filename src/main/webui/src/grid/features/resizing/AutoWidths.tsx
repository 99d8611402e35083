import { useLayoutEffect, useRef } from "react";
import { clamp, own } from "../../../common/collections.js";
import { cellOf, type GridColumn, isNumber } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { contentWidths } from "./widths.js";

const NARROWEST = 84;
const WIDEST = 320;
/** Rows that have not been seen may need a little more. */
const SPARE = 8;
const DIGIT = 8;

/**
 * Sizes each column without a width to fit its first rows. These widths are defaults, and not stored in the state. A
 * column is measured again only for a new total or a deeper tree, and then only grows, so scrolling shifts nothing.
 */
export function AutoWidths({ onFit }: { onFit(widths: Record<string, number>): void }) {
  const grid = useGrid();
  const { data } = useLive();
  const measured = useRef(new Map<string, { looks: string; depth: number; width: number }>());

  useLayoutEffect(() => {
    const { layout, state, scroller, props, table } = grid;
    const first = data?.rows.find((line) => line.data)?.data;
    if (!data?.rows.length || !scroller.current || state.display !== "table" || props.renderers?.cell) return;
    const deepest = state.tree ? Math.max(...data.rows.map((line) => (line.data && line.depth) || 0)) : -1;
    const depthOf = (column: GridColumn) => (column === layout.shown[0]?.column ? deepest : -1);
    const looksOf = ({ name, label, format }: GridColumn) =>
      `${label}:${format.kind}:${!!first}:${Object.keys(own(data.aggregates, name) ?? {})}`;
    const due = layout.shown
      .map(({ column }) => column)
      .filter((column) => {
        const known = measured.current.get(column.name);
        if (known) return known.looks !== looksOf(column) || known.depth < depthOf(column);
        // Of closed groups, only the totals can be measured.
        return isPlain(column) && !column.untyped && Object.hasOwn(first ?? data.aggregates ?? {}, column.name);
      });
    if (due.length === 0) return;

    const fit = contentWidths(grid, scroller.current, data, SPARE);
    for (const column of due) {
      // The first rows have the shortest serial keys, so leave room for longer ones.
      const counts = isNumber(column) && table.key.includes(column.name) ? String(data.unfiltered).length : 0;
      // Nulls say nothing of how wide the values are.
      const unseen = data.rows.every((line) => !line.data || cellOf(line, column) === null) ? column.width : 0;
      const needed = Math.max(fit(column), unseen, NARROWEST + Math.max(0, counts - 6) * DIGIT);
      const width = Math.max(measured.current.get(column.name)?.width ?? 0, clamp(needed, NARROWEST, WIDEST));
      measured.current.set(column.name, { looks: looksOf(column), depth: depthOf(column), width });
    }
    onFit(Object.fromEntries([...measured.current].map(([name, { width }]) => [name, width])));
  }, [grid, data, onFit]);

  return null;
}

/** Whether the column's width can be measured from its text alone. */
function isPlain({ settings, display, renderers, format }: GridColumn): boolean {
  return settings.width === undefined && !display && !renderers.cell && format.kind !== "image";
}
