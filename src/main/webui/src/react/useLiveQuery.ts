import { useEffect, useMemo, useRef, useState } from "react";
import type {
  LivegridClient,
  LiveRequest,
  LiveState,
  LiveSubscription,
  Query,
  Selection,
  Slice,
} from "../client/index.js";
import { CONNECTING } from "../client/subscription.js";

export interface LiveQueryOptions {
  room?: string;
  /** Pauses live updates. A change of the query is still answered. */
  paused?: boolean;
  /** Stands in for `data` until the first answer for this table comes, as on a server. */
  initialData?: Slice;
}

export interface LiveQueryResult extends LiveState {
  refresh(): void;
  /** Changes the room's selection. Outside a room, put `selection` in the query. */
  select(selection: Selection): void;
}

/** A query's answer, kept fresh. The query is compared by value, so it can be written inline. */
export function useLiveQuery(
  client: LivegridClient,
  table: string,
  query: Query = {},
  { room, paused = false, initialData }: LiveQueryOptions = {},
): LiveQueryResult {
  const [held, setHeld] = useState({ client, table, state: CONNECTING });
  const subscription = useRef<LiveSubscription>(undefined);
  const request = JSON.stringify({ table, query, room } satisfies LiveRequest);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the next effect follows the request
  useEffect(() => {
    const opened = client.subscribe(JSON.parse(request), (state) => setHeld({ client, table, state }));
    subscription.current = opened;
    return () => opened.close();
  }, [client, table]);

  useEffect(() => subscription.current?.update(JSON.parse(request)), [request]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new subscription starts unpaused
  useEffect(() => subscription.current?.setPaused(paused), [paused, client, table]);

  const actions = useMemo(
    () => ({
      refresh: () => subscription.current?.refresh(),
      select: (selection: Selection) => subscription.current?.select(selection),
    }),
    [],
  );
  const state = held.client === client && held.table === table ? held.state : CONNECTING;
  const [first] = useState({ client, table, data: initialData });
  const data = state.data ?? (first.client === client && first.table === table ? first.data : undefined);
  return useMemo(() => ({ ...state, data, ...actions }), [state, data, actions]);
}
