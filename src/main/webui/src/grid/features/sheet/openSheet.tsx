import type { Row } from "../../../client/index.js";
import { lazy } from "../../../common/ui/lazy.js";
import { cellOf } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { RowForm } from "./RowForm.js";

const RowView = lazy(async () => (await import("./RowView.js")).RowView);

/** Without a row it adds one. With a row, "add" starts from a copy of it. */
export function openSheet(grid: Grid, row?: Row, mode: "view" | "edit" | "add" = "view"): void {
  const { table, update, show } = grid;
  if (!row || mode !== "view") show(<RowForm row={row} adding={!row || mode === "add"} />);
  else if (table.key.length === 0) show(<RowView opened={row} onClose={grid.close} />);
  else update({ row: Object.fromEntries(table.key.map((name) => [name, cellOf(row, { name })])) });
}
