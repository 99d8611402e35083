import { useEffect, useMemo, useRef, useState } from "react";
import type { Row } from "../../../client/index.js";
import { clamp, same } from "../../../common/collections.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { useWrites } from "../editing/WritesProvider.js";
import type { Track } from "../table/tracks.js";
import { keyOf, type Lines, offsetOf, recordOf, withHeld } from "../table/useLines.js";
import { type CellRange, extendRange } from "./range.js";
import { useRecord } from "./useRecord.js";

export interface CellPosition {
  row: number;
  col: number;
}

/** The cursor is held by the keys of its line and track. `row` and `col` are only their last known position. */
interface Stored extends CellPosition {
  /** Is undefined until the row is loaded. */
  line: string | undefined;
  track: string | undefined;
  /** Whether the user is editing the row, which then stays on screen even if it leaves the window. */
  held?: boolean;
  range?: CellRange;
  place: string;
  expanded: unknown;
}

export interface Cursor extends CellPosition {
  /** The row that typing would edit. It may be off screen, and is undefined once it is deleted. */
  record: Row | undefined;
  /** Is undefined once its column is gone. */
  track: Track | undefined;
  /** Whether the cursor's line has left the window, so that another one is at `row`. */
  away: boolean;
  deleted: boolean;
  range: CellRange | undefined;
}

/**
 * Keeps the cursor on its row and column while others write. The returned lines include the held row, if there is one.
 */
export function useCursor(loaded: Lines, tracks: Track[], editing: boolean) {
  const grid = useGrid();
  const live = useLive();
  const { saving, journal } = useWrites();
  const [asked, setStored] = useState<Stored>({
    row: 0,
    col: 0,
    line: "header",
    track: undefined,
    place: live.place,
    expanded: grid.state.expanded,
  });
  const stored = follow(asked, loaded, tracks, { place: live.place, expanded: grid.state.expanded, editing });
  if (stored !== asked) setStored(stored);

  const lastSeen = useRef<Row>(undefined);
  useEffect(
    () =>
      journal.onRename((ids) => {
        const seen = lastSeen.current;
        if (seen) lastSeen.current = { ...seen, id: ids.get(seen.id) ?? seen.id };
        setStored((old) => {
          const id = old.line?.startsWith("row:") ? ids.get(recordOf(old.line) ?? "") : undefined;
          return id === undefined ? old : { ...old, line: `row:${id}` };
        });
      }),
    [journal],
  );

  const missing = stored.line !== undefined && loaded.rowOf(stored.line) === undefined;
  const id = stored.line?.startsWith("row:") && grid.table.key.length > 0 ? recordOf(stored.line) : undefined;
  // While an editor is open, its row keeps its place even after leaving the window, and so gets no more updates from
  // it.
  const left = missing || (editing && !live.data?.rows.some((line) => line.id === id));
  const followed = useRecord(left ? id : undefined);
  // A record whose key is being changed is not gone.
  const deleted = followed === null && !editing && !saving.has(id ?? "");
  const here = followed ?? (missing ? undefined : loaded.at(stored.row));
  if (here?.data) lastSeen.current = here;
  const lastAmong = useRef(loaded);
  if (!missing) lastAmong.current = loaded;
  const known = id !== undefined && !deleted && lastSeen.current?.id === id ? lastSeen.current : undefined;
  const outside = missing || followed ? known : undefined;

  const at = clamp(stored.row, loaded.bodyStart, loaded.bodyStart + loaded.bodyCount);
  const scrolledAway = at < loaded.bodyStart + loaded.bodyCount && !loaded.at(at);
  const shown = stored.held || editing || scrolledAway ? outside : undefined;
  const lines = useMemo(() => (shown ? withHeld(loaded, at, shown) : loaded), [loaded, at, shown]);

  const col = clamp(stored.col, 0, tracks.length - 1);
  const cursor: Cursor = {
    row: shown ? at : clamp(stored.row, 0, lines.end - 1),
    col,
    record: missing ? outside : here?.data ? here : undefined,
    track: stored.track === undefined || tracks[col]?.key === stored.track ? tracks[col] : undefined,
    away: missing && !shown,
    deleted,
    range: stored.range,
  };

  /** Moves the cursor, with `extend` as the corner of a range, and gives where it landed. What is left out stays. */
  const move = (to: Partial<CellPosition>, extend = false): CellPosition => {
    const lastLine = lines.end - 1 - (lines.hasFooter ? 1 : 0);
    const ranged = extend && !cursor.away && cursor.row >= lines.topStart && cursor.row <= lastLine;
    const position = {
      row: clamp(to.row ?? cursor.row, ranged ? lines.topStart : 0, ranged ? lastLine : lines.end - 1),
      col: clamp(to.col ?? cursor.col, 0, tracks.length - 1),
    };
    const line = to.row === undefined ? stored.line : lines.keyAt(position.row);
    const target = to.row === undefined ? undefined : lines.at(position.row);
    if (target?.data) lastSeen.current = target;
    const stays = line !== undefined && line === stored.line;
    setStored({
      ...stored,
      row: stays ? stored.row : lines.bodyStart + offsetOf(lines, position.row),
      col: position.col,
      line,
      track: tracks[position.col]?.key,
      held: stays && stored.held,
      range: ranged ? rangeTo(position, line) : undefined,
    });
    return position;
  };

  const rangeTo = (position: CellPosition, key: string | undefined): CellRange => {
    const from = { row: cursor.row, key: stored.line };
    const anchor = stored.range?.anchor ?? { ...from, track: cursor.track?.key ?? "" };
    const anchorCol = tracks.find((track) => track.key === anchor.track)?.index ?? position.col;
    const anchorRow = lines.rowOf(anchor.key ?? "") ?? anchor.row;
    const range: CellRange = {
      anchor: { ...anchor, row: anchorRow },
      upward: position.row < anchorRow,
      tracks: tracks
        .slice(Math.min(anchorCol, position.col), Math.max(anchorCol, position.col) + 1)
        .map((track) => track.key),
      ...extendRange({ grid, live, lines }, stored.range, from, { row: position.row, key }),
    };
    const settle = (keys: string[]) =>
      setStored((old) => (old.range === range ? { ...old, range: { ...range, keys } } : old));
    // The error is reported by the action that uses the range.
    if (!range.keys) range.pending.then(settle, () => {});
    return range;
  };

  /**
   * Moves up or down after an edit. If live changes have pushed the cursor's neighbours out of the window, it goes to
   * the row that used to come next, and not to the unrelated row that is there now.
   */
  const advance = (step: 1 | -1): CellPosition => {
    const before = lastAmong.current;
    const was = missing ? before.rowOf(stored.line ?? "") : undefined;
    const next = was === undefined ? undefined : before.at(was + step);
    const shownNext = lines.at(cursor.row + step);
    const replaced = shownNext && before.find(shownNext.id) === undefined;
    if (next?.data && replaced && loaded.find(next.id) === undefined) {
      lastSeen.current = next;
      setStored({ ...stored, line: keyOf(next), held: true, range: undefined });
      return cursor;
    }
    return move({ row: cursor.row + step });
  };

  const hold = (held: boolean) => setStored((old) => (!!old.held === held ? old : { ...old, held }));

  return { cursor, lines, move, advance, hold };
}

function follow(
  stored: Stored,
  lines: Lines,
  tracks: Track[],
  { place, expanded, editing }: Pick<Stored, "place" | "expanded"> & { editing: boolean },
): Stored {
  let next = stored;
  if (stored.place !== place || !same(stored.expanded, expanded)) {
    // The query has changed, or groups were opened or closed from somewhere other than this line.
    const here = lines.at(stored.row);
    const onBranch = stored.place === place && (here?.group || here?.children);
    const stays = editing || onBranch || stored.row < lines.topStart;
    next = { ...next, place, expanded, range: undefined, ...(!stays && { row: 0, line: "header", held: false }) };
  }
  const line = next.line ?? (lines.at(next.row) && lines.keyAt(next.row));
  const row = lines.rowOf(line ?? "") ?? next.row;
  const col = tracks.find(({ key }) => key === next.track)?.index ?? next.col;
  return line === next.line && row === next.row && col === next.col ? next : { ...next, line, row, col };
}
