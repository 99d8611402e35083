import { useEffect, useMemo, useRef, useState } from "react";
import type { LivegridClient, LiveRequest, LiveState, LiveSubscription, Query, Selection } from "../client/index.js";
import { CONNECTING } from "../client/subscription.js";

export interface LiveQueryOptions {
  room?: string;
  /** Pauses live updates. A change of the query is still answered. */
  paused?: boolean;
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
  { room, paused = false }: LiveQueryOptions = {},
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
  return useMemo(() => ({ ...state, ...actions }), [state, actions]);
}
