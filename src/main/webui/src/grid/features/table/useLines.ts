import { useMemo, useState } from "react";
import type { Line, Row, Slice } from "../../../client/index.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";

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
  /** A loaded row's stable key. A pinned row and the same row in the body have different keys. */
  keyAt(row: number): string | undefined;
  rowOf(key: string): number | undefined;
  /** The index of the held row, which has left the window but is still shown. See `withHeld`. */
  held?: number;
}

export const keyOf = (line: Line) => `${line.group ? "group" : "row"}:${line.id}`;

/** The row id in a line's key, or undefined for headers and groups. */
export const recordOf = (key: string | undefined) => /^(?:row|top|bottom):(.*)$/s.exec(key ?? "")?.[1];

/** The server's offset for a row of the body, relative to the page's start. */
export function offsetOf({ bodyStart, held }: Lines, row: number): number {
  return row - bodyStart - (held !== undefined && row > held ? 1 : 0);
}

/** Inserts a row that has left the window into the lines. It reuses a slot that is its own or not loaded. */
export function withHeld(lines: Lines, at: number, record: Row): Lines {
  const there = lines.at(at);
  if (there?.data && there.id === record.id) {
    const fresh = { ...there, data: record.data };
    if (lines.find(record.id) === at) return { ...lines, at: (row) => (row === at ? fresh : lines.at(row)) };
  }
  const added = there || at === lines.bodyStart + lines.bodyCount ? 1 : 0;
  const plain = (row: number) => (row > at ? row - added : row);
  const shown = (row: number | undefined) => (row !== undefined && row >= at ? row + added : row);
  return {
    ...lines,
    held: added ? at : undefined,
    bodyCount: lines.bodyCount + added,
    end: lines.end + added,
    at: (row) => (row === at ? record : lines.at(plain(row))),
    keyAt: (row) => (row === at ? keyOf(record) : lines.keyAt(plain(row))),
    find: (id) => (id === record.id ? at : shown(lines.find(id))),
    rowOf: (key) => (key === keyOf(record) ? at : shown(lines.rowOf(key))),
  };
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
    const fixed = new Map<number, string>([[0, "header"]]);
    if (topStart > 1) fixed.set(1, "filter");
    const bottomStart = bodyStart + bodyCount;
    for (const [index, { id }] of top.entries()) fixed.set(topStart + index, `top:${id}`);
    for (const [index, { id }] of bottom.entries()) fixed.set(bottomStart + index, `bottom:${id}`);
    if (hasFooter) fixed.set(bottomStart + bottom.length, "footer");

    const keyAt = (row: number) => {
      const line = body.get(row);
      return line ? keyOf(line) : fixed.get(row);
    };
    return {
      keyAt,
      rowOf: (key) =>
        /^(row|group):/.test(key)
          ? places.get(key.slice(key.indexOf(":") + 1))
          : [...fixed].find(([, other]) => other === key)?.[0],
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
