import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import { same } from "../../../common/collections.js";
import { onServer } from "../../../common/ui/dom.js";
import { useSize } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { LARGEST_PAGE } from "../../core/state/sanitize.js";
import { headerDepth } from "../columns/HeaderGroups.js";
import { type CellPosition, useCursor } from "../cursor/useCursor.js";
import { useEditing } from "../editing/useEditing.js";
import { useWrites } from "../editing/WritesProvider.js";
import { inlineActions } from "../row-actions/actions.js";
import { canReorder } from "../row-reordering/canReorder.js";
import { Geometry, ROW_HEIGHTS } from "./geometry.js";
import { layOutTracks, useDrawnTracks } from "./tracks.js";
import { useDetails } from "./useDetails.js";
import { useLines } from "./useLines.js";
import { useRowScroll } from "./useRowScroll.js";

const BUTTON = 24;
const DIGIT = 7.5;
const NARROW = 520;
const ASSUMED_VIEWPORT = 900;

export type TableModel = ReturnType<typeof useTableModel>;

/** The table's view model: the layout, the cursor and the editor. None of it is in the grid's state. */
export function useTableModel() {
  const grid = useGrid();
  const live = useLive();
  const writes = useWrites();
  const { state, features, layout, scroller, props, table, rtl } = grid;
  const id = useId();
  const head = useRef<HTMLDivElement>(null);
  const foot = useRef<HTMLDivElement>(null);
  const lastToggled = useRef<{ key: string; row: number; place: string }>(undefined);
  /** Whether the user is filling in a row with Tab, which then skips a cell and does not leave the grid. */
  const tabbing = useRef(false);
  const [size, headSize, footSize] = [useSize(scroller), useSize(head), useSize(foot)];
  const viewport = onServer ? ASSUMED_VIEWPORT : Math.max(0, size.height - headSize.height - footSize.height);
  const editing = useEditing();
  const loaded = useLines(!!editing.open);
  const hasDetail = !!(table.settings.detail || props.renderers?.detail);

  const roomy = size.width === 0 || size.width > NARROW;
  // With groups, a line's index is not its row number, which only the server could count.
  const numbers = state.rowNumbers && roomy && state.groupBy.length === 0;
  const digits = Math.max(3, String(Math.max(live.data?.unfiltered ?? 0, live.data?.size ?? 0)).length);
  const buttons = [features.select, hasDetail, canReorder(grid)].filter(Boolean).length;
  const needsLead = buttons || numbers || state.groupBy.length || state.tree;
  const leadWidth = needsLead ? 16 + buttons * BUTTON + (numbers ? Math.ceil(digits * DIGIT) : 0) : 0;
  const inline = roomy ? inlineActions(grid) : [];
  const actionsWidth = features.rowMenu ? inline.reduce((sum, action) => sum + action.width, 14 + BUTTON) : 0;
  const [resizing, setResizing] = useState<{ name: string; width: number }>();
  const tracks = useMemo(() => {
    const shown = layout.shown.map((part) =>
      part.column.name === resizing?.name ? { ...part, width: resizing.width } : part,
    );
    return layOutTracks(shown, leadWidth, actionsWidth, size.width);
  }, [layout, resizing, leadWidth, actionsWidth, size.width]);

  const pins = useRef(state.pinnedColumns);
  useEffect(() => {
    if (!same(pins.current, state.pinnedColumns) && tracks.crowded) grid.notify(grid.t("tooWideToFreeze"));
    pins.current = state.pinnedColumns;
  }, [state.pinnedColumns, tracks.crowded, grid]);

  const { cursor, lines, move, advance, hold } = useCursor(loaded, tracks.all, !!editing.open);
  const drawn = useDrawnTracks(tracks.all, cursor.col);
  const details = useDetails(lines, live.place);
  const rowHeight = ROW_HEIGHTS[state.density];
  const geometry = useMemo(
    () => new Geometry(lines.bodyCount, rowHeight, details.indexes),
    [lines.bodyCount, rowHeight, details.indexes],
  );
  const scroll = useRowScroll(geometry, viewport, live.place);

  const { onScreen, onRoom } = live;
  const perScreen = Math.max(1, Math.floor(viewport / rowHeight));
  useEffect(() => onScreen(scroll.first, scroll.last), [onScreen, scroll.first, scroll.last]);
  useLayoutEffect(() => {
    if (viewport > 0) onRoom(Math.min(LARGEST_PAGE, perScreen));
  }, [onRoom, viewport, perScreen]);

  /** Moves the cursor and brings it on screen. */
  const go = (to: Partial<CellPosition>, extend = false) => reveal(move(to, extend));

  const reveal = ({ row, col }: CellPosition) => {
    const index = row - lines.bodyStart;
    if (index >= 0 && index < lines.bodyCount) scroll.reveal(index);
    const track = tracks.all[col];
    const element = scroller.current;
    if (!element || !track || track.pin) return;
    const least = track.start + track.width + tracks.pinnedEnd - size.width;
    const left = Math.min(track.start - tracks.pinnedStart, Math.max(least, Math.abs(element.scrollLeft)));
    element.scrollLeft = rtl ? -left : left;
  };

  return {
    grid,
    live,
    writes,
    head,
    foot,
    lines,
    tracks,
    drawn,
    cursor,
    move,
    go,
    reveal,
    advance,
    hold,
    editing,
    details,
    hasDetail,
    geometry,
    scroll,
    perScreen,
    numbers,
    roomy,
    setResizing,
    lastToggled,
    tabbing,
    groupRows: headerDepth(tracks.all),
    activeId: cursor.away || !cursor.track ? undefined : `${id}-${cursor.row}-${cursor.col}`,
  };
}
