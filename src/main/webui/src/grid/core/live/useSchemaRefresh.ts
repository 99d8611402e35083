import { useEffect } from "react";
import type { LiveState, Table, View } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { useAsync, useLatest } from "../../../common/ui/hooks.js";
import { familyOf, isInFamily } from "../columns/column.js";
import { type Grid, useGrid } from "../context.js";
import { repairs } from "../state/sanitize.js";

const RETRY_MS = 2000;

/** Reloads the table's description whenever the live channel suggests that its columns have changed. */
export function useSchemaRefresh({ data, error, restarts }: LiveState): void {
  const grid = useLatest(useGrid());
  const { client, table, features } = grid.current;
  const cells = data?.rows.find((line) => line.data)?.data;
  const names = cells && Object.keys(cells).filter((name) => !Object.hasOwn(data?.types ?? {}, name));
  const fits =
    !names || (names.length === table.columns.length && table.columns.every(({ name }) => names.includes(name)));
  const refused = error?.code === "unknown-column" || error?.pointer?.startsWith("/computed/");
  const doubt = refused ? error?.message : !fits && names;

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
  const left = grid.columnsOf(described, state.computed);
  // A filter, sort or total on a column that is gone would leave the grid with nothing but an error.
  const lost = repairs(state, left);
  const stays = (name: string) => left.some((column) => isInFamily(column, name));
  const gone = columns.filter(({ name }) => !stays(name));
  if (Object.keys(lost).length > 0 && !columns.flatMap(familyOf).every(({ name }) => stays(name))) grid.update(lost);
  if (gone.length > 0) grid.notify(t("columnsGone", { list: gone.map(({ label }) => label).join(", ") }));
  grid.setTable(described);
  if (views) grid.setViews(views);
}
