import { createContext, type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { Query, Selection } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { useLatest } from "../../../common/ui/hooks.js";
import { useProvided } from "../../../common/useProvided.js";
import { type LiveQueryResult, useLiveQuery } from "../../../react/useLiveQuery.js";
import { useGrid } from "../context.js";
import { firstAnswerOf } from "../props.js";
import { totalsQuery } from "../state/query.js";
import { LARGEST_PAGE } from "../state/sanitize.js";
import { isEmpty } from "../state/selection.js";
import { NO_SELECTION } from "../state/state.js";
import { type CursorPage, type PageTurn, useCursorPage } from "./useCursorPage.js";
import { BehindContext, type Stale } from "./useGridQuery.js";
import { useSchemaRefresh } from "./useSchemaRefresh.js";

/**
 * Overscan: the subscribed window extends this many lines past the viewport, and moves in steps to send few messages.
 */
const MARGIN = 60;
const STEP = 20;
const FIRST_WINDOW = { offset: 0, limit: 100 };

export interface Live extends LiveQueryResult {
  /** The lines that can be scrolled through: a page of them, or all. */
  start: number;
  count: number;
  pageSize: number | undefined;
  /** Defined only with cursor pagination. */
  turn: ((to: PageTurn) => Promise<void>) | undefined;
  /** A key of the current query and page. When it changes, the view scrolls to the top. */
  place: string;
  /** Tells which lines are on screen, counted from `start`. */
  onScreen(first: number, last: number): void;
  /** Tells how many lines the screen has room for. */
  onRoom(lines: number): void;
}

const LiveContext = createContext<Live | undefined>(undefined);

export function useLive(): Live {
  return useProvided(LiveContext);
}

/** Holds the grid's one subscription. A frame re-renders only the components that read this context. */
export function LiveProvider({ children }: { children: ReactNode }) {
  const { client, table, state, update, lines, features, props } = useGrid();
  const [room, onRoom] = useState(20);
  const pageSize = state.pivot ? undefined : state.pageSize === "fit" ? room : (state.pageSize ?? undefined);
  // Groups and trees have no cursors.
  const byCursor = !!pageSize && state.pager === "cursor" && !lines.groupBy && !lines.tree;
  const asked = JSON.stringify([{ ...lines, expanded: undefined }, state.page, state.pageSize, byCursor]);
  const [turned, setTurned] = useState<CursorPage>();
  if (turned && turned.place !== asked) setTurned(undefined);
  const page = turned?.place === asked ? turned : undefined;
  const start = byCursor ? (page?.slice.offset ?? 0) : pageSize ? (state.page - 1) * pageSize : 0;

  const place = asked + (page?.cursor ?? "");
  const [scrolled, setScrolled] = useState({ place, ...FIRST_WINDOW });
  const { offset, limit } = pageSize
    ? { offset: start, limit: pageSize }
    : scrolled.place === place
      ? scrolled
      : FIRST_WINDOW;

  const pinned = table.key.length > 0 ? [...state.pinnedRows.top, ...state.pinnedRows.bottom] : [];
  const shared = features.select ? (state.room ?? undefined) : undefined;
  const query: Query = {
    ...lines,
    ...(features.totals && totalsQuery(state)),
    pinned: pinned.length > 0 ? pinned : undefined,
    selection: shared || !features.select || isEmpty(state.selection) ? undefined : state.selection,
    offset,
    limit,
  };
  const heard = useLiveQuery(client, table.name, query, {
    room: shared,
    paused: state.paused,
    initialData: firstAnswerOf(props)?.slice,
  });
  const turn = useCursorPage(asked, query, heard.data, page, setTurned);
  const result = useMemo(
    () =>
      page
        ? { ...heard, data: { ...page.slice, selection: heard.data?.selection }, error: heard.error ?? page.error }
        : heard,
    [heard, page],
  );
  useRoom(shared, result);
  useSchemaRefresh(result);

  const size = result.data?.size;
  const lastPage =
    pageSize && size !== undefined && !result.loading ? Math.max(1, Math.ceil(size / pageSize)) : undefined;
  // While a new query loads, the previous answer's page count does not apply.
  const pastEnd = lastPage !== undefined && !byCursor && state.page > lastPage && result.data?.rows.length === 0;
  useEffect(() => {
    if (pastEnd) update({ page: lastPage });
  }, [pastEnd, lastPage, update]);

  const [behind, setBehind] = useState<Stale[]>([]);
  const reportBehind = useCallback((stale: Stale) => {
    setBehind((others) => [...others, stale]);
    return () => setBehind((all) => all.filter((other) => other !== stale));
  }, []);

  const live = useMemo<Live>(() => {
    const onScreen = (first: number, last: number) => {
      const from = Math.max(0, Math.floor((first - MARGIN) / STEP) * STEP);
      const wanted = Math.min(LARGEST_PAGE, Math.ceil((last - first + 2 * MARGIN) / STEP + 1) * STEP);
      setScrolled((old) => {
        const covered = old.offset <= Math.max(0, first - MARGIN / 2) && old.offset + old.limit >= last + MARGIN / 2;
        return old.place === place && covered ? old : { place, offset: from, limit: wanted };
      });
    };
    const count = Math.max(0, Math.min(pageSize ?? Number.POSITIVE_INFINITY, (size ?? 0) - start));
    const lag = result.status === "live" && behind[0] && { status: "stale" as const, stale: behind[0] };
    return { ...result, ...lag, start, count, pageSize, place, turn: byCursor ? turn : undefined, onScreen, onRoom };
  }, [result, behind, start, size, pageSize, place, byCursor, turn]);
  return (
    <LiveContext.Provider value={live}>
      <BehindContext.Provider value={reportBehind}>{children}</BehindContext.Provider>
    </LiveContext.Provider>
  );
}

/** Keeps the state's selection and the room's the same, whichever changes. */
function useRoom(room: string | undefined, { data, loading, select }: LiveQueryResult) {
  const { state, update } = useGrid();
  const theirs = room && !loading ? data?.selection?.state : undefined;
  const agreed = useRef<Selection>(NO_SELECTION);
  const mine = useLatest(state.selection);

  useEffect(() => {
    if (!room) agreed.current = NO_SELECTION;
    else if (!same(state.selection, agreed.current)) {
      agreed.current = state.selection;
      select(state.selection);
    }
  }, [room, state.selection, select]);

  const heard = JSON.stringify(theirs);
  useEffect(() => {
    if (!heard || same(JSON.parse(heard), mine.current)) return;
    agreed.current = JSON.parse(heard);
    update({ selection: agreed.current });
  }, [heard, mine, update]);
}
