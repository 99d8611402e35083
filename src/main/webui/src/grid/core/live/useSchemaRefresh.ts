import { useEffect } from "react";
import type { LiveState, Table, View } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { useAsync, useLatest } from "../../../common/ui/hooks.js";
import { type Grid, useGrid } from "../context.js";
import { sanitize } from "../state/sanitize.js";
import type { GridState } from "../state/state.js";

const RETRY_MS = 2000;

/** Reloads the table's description whenever the live channel suggests that its columns have changed. */
export function useSchemaRefresh({ data, error, restarts }: LiveState): void {
  const grid = useLatest(useGrid());
  const { client, table, features } = grid.current;
  const cells = data?.rows.find((line) => line.data)?.data;
  const fits =
    !cells ||
    (Object.keys(cells).length === table.columns.length &&
      table.columns.every(({ name }) => Object.hasOwn(cells, name)));
  const doubt = error?.code === "unknown-column" ? error.message : !fits && Object.keys(cells);

  const answer = useAsync(JSON.stringify([restarts, doubt]), async () => {
    if (!restarts && !doubt) return undefined;
    const described = await client.table(table.name);
    const reshaped = features.views && !same(described.columns, table.columns);
    return { described, views: reshaped ? await client.views(table.name).catch(() => undefined) : undefined };
  });
  const { value, error: failure, retry } = answer;

  useEffect(() => {
    if (value) adopt(grid.current, value.described, value.views);
  }, [value, grid]);
  useEffect(() => {
    const timer = failure ? setTimeout(retry, RETRY_MS) : undefined;
    return () => clearTimeout(timer);
  }, [failure, retry]);
}

function adopt(grid: Grid, described: Table, views: View[] | undefined): void {
  const { table, columns, state, t } = grid;
  if (same(described, table)) return;
  const left = columns.filter(({ display, name }) => display || described.columns.some((other) => other.name === name));
  if (left.length < columns.length) {
    // A filter, sort or total on a column that is gone would leave the grid with nothing but an error.
    const lost = Object.entries(sanitize(state, left)).filter(
      ([key, kept]) => !same(kept, state[key as keyof GridState]),
    );
    if (lost.length > 0) grid.update(Object.fromEntries(lost));
    const gone = columns.filter((column) => !left.includes(column));
    grid.notify(t("columnsGone", { list: gone.map(({ label }) => label).join(", ") }));
  }
  grid.setTable(described);
  if (views) grid.setViews(views);
}
