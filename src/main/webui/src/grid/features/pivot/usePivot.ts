import { useState } from "react";
import type { Value } from "../../../client/index.js";
import { toggled } from "../../../common/collections.js";
import { useGrid } from "../../core/context.js";
import { useGridQuery } from "../../core/live/useGridQuery.js";
import { pivotQuery } from "../../core/state/savedView.js";
import type { PivotState } from "../../core/state/state.js";

/**
 * A window of the pivot's lines, kept live. All groups but the innermost start open. A query can say that only by
 * listing them, so a second one pivots the outer levels, which gives their combinations. Past 500 they start closed.
 */
export function usePivot(pivot: PivotState, window: { offset: number; limit: number }) {
  const { matching, state } = useGrid();
  const options = { paused: state.paused };
  const query = { ...matching, ...pivotQuery(pivot, state) };
  const levels = pivot.rows.slice(0, -1);
  const sort = query.sort?.filter(({ id, aggregate }) => !aggregate && levels.includes(id));
  const outer = useGridQuery(
    levels.length > 0 ? { ...matching, pivot: levels, sort, limit: 0 } : { limit: 0 },
    options,
  );

  const [flipped, setFlipped] = useState<string[]>([]);
  const combinations = outer.data?.pivot?.columns ?? [];
  const open = new Set(
    combinations.flatMap((values) => values.map((_, depth) => JSON.stringify(values.slice(0, depth + 1)))),
  );
  for (const path of flipped) if (!open.delete(path)) open.add(path);

  const lines =
    pivot.rows.length > 0 ? { ...window, expanded: [...open].map((path): Value[] => JSON.parse(path)) } : { limit: 0 };
  return {
    ...useGridQuery({ ...query, ...lines }, options),
    toggle: (path: Value[]) => setFlipped(toggled(flipped, JSON.stringify(path))),
  };
}
