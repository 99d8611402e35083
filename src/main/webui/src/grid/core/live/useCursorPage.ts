import { useEffect, useRef, useState } from "react";
import { LivegridError, type Query, type Slice } from "../../../client/index.js";
import { useLatest } from "../../../common/ui/hooks.js";
import { useGrid } from "../context.js";

export type PageTurn = "first" | "previous" | "next";

export interface CursorPage {
  /** The `place` of the first page, which this one was reached from. */
  place: string;
  cursor: string;
  slice: Slice;
  error?: LivegridError;
}

/**
 * Cursor pagination. The live channel takes no cursor, so the subscription follows the page's offset, and each of its
 * frames triggers a REST read of the page. The first page has no cursor, and comes from the subscription itself.
 */
export function useCursorPage(
  place: string,
  query: Query,
  frame: Slice | undefined,
  page: CursorPage | undefined,
  setPage: (change: (old: CursorPage | undefined) => CursorPage | undefined) => void,
): (turn: PageTurn) => Promise<void> {
  const { client, table } = useGrid();
  const latest = useLatest({ place, query, frame, page });
  const reading = useRef(false);

  const [{ refresh, turn }] = useState(() => {
    const read = async (cursor: string): Promise<CursorPage | undefined> => {
      const { place, query, frame } = latest.current;
      const request = { ...query, selection: undefined, offset: undefined, cursor, after: frame?.version };
      const slice = await client.query(table.name, request);
      // Fall back to the first page if this one is empty or has no previous page.
      return slice.previous && slice.rows.length > 0 ? { place, cursor, slice } : undefined;
    };
    const refresh = async () => {
      const { page, frame } = latest.current;
      if (!page || reading.current) return;
      reading.current = true;
      const fresh = await read(page.cursor).catch((error) => ({
        ...page,
        error: error instanceof LivegridError ? error : undefined,
      }));
      reading.current = false;
      setPage((old) => (old?.cursor === page.cursor && old.place === page.place ? fresh : old));
      if (latest.current.frame !== frame) await refresh();
    };
    const turn = async (to: PageTurn) => {
      const { page, query } = latest.current;
      if (to === "first") return setPage(() => undefined);
      const { computed, filter, search, sort, timeZone, limit } = query;
      const from =
        page?.slice ??
        (await client.query(table.name, { computed, filter, search, sort, timeZone, limit, columns: [] }));
      const cursor = from[to];
      if (!cursor) return;
      const turned = await read(cursor);
      setPage(() => turned);
    };
    return { refresh, turn };
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a frame is the occasion to read
  useEffect(() => void refresh(), [frame, refresh]);
  return turn;
}
