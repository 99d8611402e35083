import { createContext, useContext, useEffect } from "react";
import type { Query } from "../../../client/index.js";
import { type LiveQueryResult, useLiveQuery } from "../../../react/useLiveQuery.js";
import { useGrid } from "../context.js";

export type Stale = NonNullable<LiveQueryResult["stale"]>;

/** Hears that a query is behind, and gives the function to call once it is not. */
export const BehindContext = createContext<((stale: Stale) => () => void) | undefined>(undefined);

/** A live query beside that of the rows. While it is behind, the grid's status says so. */
export function useGridQuery(query: Query, options?: { paused?: boolean }): LiveQueryResult {
  const { client, table } = useGrid();
  const result = useLiveQuery(client, table.name, query, options);
  const { stale } = result;
  const report = useContext(BehindContext);
  useEffect(() => (stale ? report?.(stale) : undefined), [stale, report]);
  return result;
}
