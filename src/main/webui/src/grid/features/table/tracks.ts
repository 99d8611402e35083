import { useVirtualizer } from "@tanstack/react-virtual";
import { type CSSProperties, useCallback, useMemo } from "react";
import { onServer } from "../../../common/ui/dom.js";
import type { GridColumn } from "../../core/columns/column.js";
import type { ShownColumn } from "../../core/columns/useColumnLayout.js";
import { useGrid } from "../../core/context.js";

/** Pinned columns scroll with the rest once they would take more of the width than this. */
const MOST_PINNED = 0.8;
const TRACKS_ON_SERVER = 20;

/**
 * A rendered column, named after CSS grid tracks. The first may hold the row's number and checkbox, and the last its
 * actions.
 */
export interface Track {
  key: string;
  index: number;
  column?: GridColumn;
  width: number;
  start: number;
  pin: false | "start" | "end";
  /** Is the innermost of its pinned side. */
  edge: boolean;
  style: CSSProperties;
}

export function layOutTracks(shown: ShownColumn[], leadWidth: number, actionsWidth: number, viewport: number) {
  const sum = (parts: { width: number }[]) => parts.reduce((total, part) => total + part.width, 0);
  // The outermost ones that fit stay pinned.
  let room = viewport > 0 ? viewport * MOST_PINNED - leadWidth - actionsWidth : Number.POSITIVE_INFINITY;
  const staying = new Set<ShownColumn>();
  for (const side of [shown.filter(({ pin }) => pin === "start"), shown.filter(({ pin }) => pin === "end").reverse()]) {
    for (const part of side) {
      if (part.width > room) break;
      room -= part.width;
      staying.add(part);
    }
  }
  const parts = [
    ...(leadWidth ? [{ key: "lead", width: leadWidth, pin: "start" as const }] : []),
    ...shown.map((part) => ({ ...part, key: `:${part.column.name}`, pin: staying.has(part) && part.pin })),
    ...(actionsWidth ? [{ key: "actions", width: actionsWidth, pin: "end" as const }] : []),
  ];
  const width = sum(parts);
  let next = 0;
  const all = parts.map((part, index): Track => {
    const start = next;
    next += part.width;
    const inset = part.pin === "end" ? { insetInlineEnd: width - next } : { insetInlineStart: start };
    const edge = !!part.pin && parts[index + (part.pin === "start" ? 1 : -1)]?.pin !== part.pin;
    return { ...part, index, start, edge, style: { width: part.width, ...inset } };
  });
  const pinned = (side: string) => sum(all.filter(({ pin }) => pin === side));
  return {
    all,
    width,
    pinnedStart: pinned("start"),
    pinnedEnd: pinned("end"),
    crowded: shown.some((part) => part.pin && !staying.has(part)),
  };
}

/** The tracks to draw: those on screen, the pinned ones, and the one with the cursor. */
export function useDrawnTracks(all: Track[], cursor: number): Track[] {
  const { scroller, rtl } = useGrid();
  const virtualizer = useVirtualizer({
    horizontal: true,
    isRtl: rtl,
    count: all.length,
    overscan: 2,
    useFlushSync: false,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => all[index]?.width ?? 0,
    // A new function makes the virtualizer measure again, which new widths need.
    getItemKey: useCallback((index: number) => all[index]?.key ?? index, [all]),
  });
  const items = virtualizer.getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items.at(-1)?.index ?? (onServer ? TRACKS_ON_SERVER : 0)];
  const outside = cursor < first || cursor > last ? cursor : -1;
  return useMemo(
    () => all.filter(({ index, pin }) => pin || index === outside || (index >= first && index <= last)),
    [all, first, last, outside],
  );
}

/** The attributes and styles that all cells of a track share. */
export function trackProps({ index, pin, edge, style, column, key }: Track, id: string | undefined) {
  return {
    id,
    style,
    className: column ? "lg-cell" : `lg-cell lg-${key}`,
    "aria-colindex": index + 1,
    "data-col": index,
    "data-column": column?.name,
    "data-align": column?.align,
    "data-pin": pin || undefined,
    "data-edge": edge || undefined,
    "data-active": id && "",
  };
}

export interface RowPlace {
  row: number;
  rowIndex: number;
  /** Is undefined for a row in the flow of the header or footer. */
  top?: number;
  tracks: Track[];
  activeCol: number;
  activeId: string | undefined;
}

export const idAt = ({ activeCol, activeId }: RowPlace, track: Track) =>
  track.index === activeCol ? activeId : undefined;
