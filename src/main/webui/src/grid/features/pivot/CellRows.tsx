import { useState } from "react";
import type { Value } from "../../../client/index.js";
import { useGrid } from "../../core/context.js";
import { NestedGrid } from "../../core/NestedGrid.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { pick } from "../../core/state/state.js";
import { inGroup } from "../filtering/conditions.js";
import { groupText } from "../summary/measures.js";

/** The rows behind a cell of the pivot, which has these values in these columns. */
export function CellRows({ groups }: { groups: { name: string; value: Value }[] }) {
  const grid = useGrid();
  const { table, state, props, column, close, t } = grid;
  const [initialState] = useState(() => ({
    ...pick(state, ["computed", "search", "columnOrder", "hidden", "widths", "footers", "density"]),
    display: "table" as const,
    tree: null,
    filters: [
      ...state.filters.filter((chip) => !chip.off),
      ...groups.flatMap(({ name, value }) => {
        const grouped = column(name);
        return grouped ? [{ filter: inGroup(grouped, value) }] : [];
      }),
    ],
  }));
  const title = groups.map(({ name, value }) => groupText(grid, name, value)).join(" · ") || t("allMatching");
  return (
    <FormDialog className="lg-cell-rows" title={title} onClose={close}>
      <NestedGrid table={table.name} where={props.where} initialState={initialState} />
    </FormDialog>
  );
}
