import { useMemo, useState } from "react";
import type { Line, Row, Slice } from "../../client/index.js";
import { useGrid } from "../context.js";
import { useLive } from "../live/LiveProvider.js";

/**
 * The grid's rows as the cursor counts them: the header is 0, then come the filter row, the rows pinned to the top,
 * the body, those pinned to the bottom, and the footer.
 */
export interface Lines {
  top: Row[];
  bottom: Row[];
  topStart: number;
  bodyStart: number;
  bodyCount: number;
  /** The number of all rows. */
  end: number;
  hasFooter: boolean;
  at(row: number): Line | undefined;
  /** Where a line of the body is, if it is loaded. */
  find(id: string): number | undefined;
}

/** While `hold` is set, rows keep their places and only their values change, so that none moves under an editor. */
export function useLines(hold: boolean): Lines {
  const { state, features, layout } = useGrid();
  const { data, start, count } = useLive();
  const [held, setHeld] = useState<{ data: Slice; count: number }>();
  if (hold ? !held && data : held) setHeld(hold && data ? { data, count } : undefined);
  const { pinnedRows } = state;
  const topStart = state.filterRow && features.filter ? 2 : 1;
  const hasFooter = features.totals && layout.shown.some(({ column }) => Object.hasOwn(state.footers, column.name));

  return useMemo(() => {
    const pins = (held?.data ?? data)?.pinned ?? [];
    const pinned = (ids: string[]) =>
      pins.filter((row) => ids.includes(row.id)).map((row) => data?.pinned?.find(({ id }) => id === row.id) ?? row);
    const [top, bottom] = [pinned(pinnedRows.top), pinned(pinnedRows.bottom)];
    const bodyStart = topStart + top.length;
    const bodyCount = held?.count ?? count;
    const body = new Map<number, Line>();
    const places = new Map<string, number>();
    const fresh = new Map(held ? data?.rows.map((line) => [line.id, line]) : []);
    for (const slice of [held?.data, data]) {
      slice?.rows.forEach((line, index) => {
        const row = bodyStart + slice.offset + index - start;
        if (row < bodyStart || row >= bodyStart + bodyCount || body.has(row) || places.has(line.id)) return;
        body.set(row, fresh.get(line.id) ?? line);
        places.set(line.id, row);
      });
    }
    return {
      top,
      bottom,
      topStart,
      bodyStart,
      bodyCount,
      hasFooter,
      end: bodyStart + bodyCount + bottom.length + (hasFooter ? 1 : 0),
      at: (row) => top[row - topStart] ?? body.get(row) ?? bottom[row - bodyStart - bodyCount],
      find: (id) => places.get(id),
    };
  }, [data, held, start, count, pinnedRows, topStart, hasFooter]);
}
