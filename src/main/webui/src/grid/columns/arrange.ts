import type { Grid } from "../context.js";
import { moved, toggled } from "../records.js";
import type { GridState } from "../state/state.js";
import type { GridColumn } from "./model.js";

type Side = "start" | "end" | false;

export function sideOf({ pinnedColumns }: GridState, name: string): Side {
  return pinnedColumns.start.includes(name) ? "start" : pinnedColumns.end.includes(name) && "end";
}

function pinned({ pinnedColumns: { start, end } }: GridState, name: string, side: Side) {
  return { start: toggled(start, name, side === "start"), end: toggled(end, name, side === "end") };
}

export function pinColumn({ state, update }: Grid, column: GridColumn, side: Side): void {
  update({ pinnedColumns: pinned(state, column.name, side) });
}

export function freezeUpTo({ state, layout, update }: Grid, column: GridColumn): void {
  const shown = layout.shown.map((placed) => placed.column);
  const last = shown.indexOf(column);
  const start = shown
    .filter(({ can, name }, index) => (can.pin ? index <= last : sideOf(state, name) === "start"))
    .map(({ name }) => name);
  update({ pinnedColumns: { start, end: state.pinnedColumns.end.filter((name) => !start.includes(name)) } });
}

/** Puts a column beside another, and so among the pinned ones if that one is pinned. Says whether it may. */
export function moveColumn(
  { state, layout, update }: Grid,
  column: GridColumn,
  target: string,
  after: boolean,
): boolean {
  const side = sideOf(state, target);
  if (!column.can.move || target === column.name) return false;
  if (side !== sideOf(state, column.name) && !column.can.pin) return false;
  const pinnedColumns = pinned(state, column.name, side);
  if (side) pinnedColumns[side] = moved(pinnedColumns[side], column.name, target, after);
  const names = layout.ordered.map(({ name }) => name);
  update({ pinnedColumns, columnOrder: moved(names, column.name, target, after) });
  return true;
}

export function stepColumn(grid: Grid, column: GridColumn, step: 1 | -1): boolean {
  const { shown } = grid.layout;
  const neighbour = shown[shown.findIndex((placed) => placed.column === column) + step];
  return !!neighbour && moveColumn(grid, column, neighbour.column.name, step > 0);
}
