import type { Grid } from "../../core/context.js";

/** Rows can be dragged only while they are shown in the order that dragging changes. */
export function canReorder({ table, state, features }: Grid): boolean {
  const [first] = state.sort;
  const { orderColumn } = table.settings;
  return (
    features.edit && !!orderColumn && first?.id === orderColumn && !first.desc && !state.groupBy.length && !state.tree
  );
}
