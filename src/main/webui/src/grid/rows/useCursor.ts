import { useState } from "react";
import { clamp } from "../records.js";
import type { Lines } from "./useLines.js";

export interface Spot {
  row: number;
  col: number;
}

export interface Cursor extends Spot {
  /** The line that it is on, which it follows when rows move. */
  id?: string;
  /** The other corner of a range. */
  anchor?: Spot;
}

export interface CellRange {
  rows: [number, number];
  cols: [number, number];
}

export function rangeOf({ row, col, anchor = { row, col } }: Cursor): CellRange {
  return {
    rows: [Math.min(row, anchor.row), Math.max(row, anchor.row)],
    cols: [Math.min(col, anchor.col), Math.max(col, anchor.col)],
  };
}

/** `editedCol` is where the open editor's column is, or -1. The cursor stays with it when other columns come and go. */
export function useCursor(lines: Lines, trackCount: number, place: string, editedCol: number) {
  const [stored, setCursor] = useState<Cursor & { place: string }>({ row: 0, col: 0, place });
  let cursor = stored;
  if (stored.place !== place) cursor = { row: stored.row < lines.topStart ? stored.row : 0, col: stored.col, place };
  else if (lines.at(stored.row)?.id !== stored.id) {
    const followed = stored.id === undefined ? undefined : lines.find(stored.id);
    const here = lines.at(stored.row);
    if (followed !== undefined) {
      const anchor = stored.anchor && { ...stored.anchor, row: stored.anchor.row + followed - stored.row };
      cursor = { ...stored, row: followed, anchor };
    } else if (here) cursor = { ...stored, id: here.id };
  }
  if (editedCol >= 0 && cursor.col !== editedCol) cursor = { ...cursor, col: editedCol };
  if (cursor !== stored) setCursor(cursor);

  const within = ({ row, col }: Spot) => ({ row: clamp(row, 0, lines.end - 1), col: clamp(col, 0, trackCount - 1) });
  const shown: Cursor = { ...cursor, ...within(cursor) };

  /** Moves the cursor, with `extend` as the corner of a range of data rows, and gives where it landed. */
  const move = (to: Spot, extend = false): Spot => {
    const spot = within(to);
    const lastLine = lines.end - 1 - (lines.hasFooter ? 1 : 0);
    const ranged = extend && shown.row >= lines.topStart && shown.row <= lastLine;
    if (ranged) spot.row = clamp(spot.row, lines.topStart, lastLine);
    setCursor((old) => ({
      ...spot,
      place,
      id: lines.at(spot.row)?.id,
      anchor: ranged ? (old.anchor ?? { row: old.row, col: old.col }) : undefined,
    }));
    return spot;
  };
  return { cursor: shown, move };
}
