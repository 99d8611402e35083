import { lazy } from "../../../common/ui/lazy.js";
import type { GridColumn } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import { chipOf } from "./conditions.js";

const ColumnFilter = lazy(async () => (await import("./ColumnFilter.js")).ColumnFilter);

export function openFilter(grid: Grid, column: GridColumn, anchor: Element, index = chipOf(grid.state, column)): void {
  grid.show(<ColumnFilter column={column} anchor={anchor} index={index} />);
}
