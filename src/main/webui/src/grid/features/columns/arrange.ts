import { moved, toggled } from "../../../common/collections.js";
import type { GridColumn } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import type { GridState } from "../../core/state/state.js";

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

/** Pins the columns up to this one where they are. Hidden ones among them come too, so that they return to their place. */
export function freezeUpTo({ state, layout, update }: Grid, column: GridColumn): void {
  const { start, end } = state.pinnedColumns;
  const names = [...start, ...layout.ordered.map(({ name }) => name).filter((name) => !sideOf(state, name))];
  const last = names.indexOf(column.name);
  const canPin = (name: string) => layout.ordered.find((other) => other.name === name)?.can.pin;
  const frozen = names.filter((name, index) => (canPin(name) ? index <= last : start.includes(name)));
  // Columns that become unpinned keep their position on screen.
  const thaws = start.some((name) => !frozen.includes(name));
  update({ pinnedColumns: { start: frozen, end }, ...(thaws && { columnOrder: [...names, ...end] }) });
}

export const canUnfreeze = ({ layout }: Grid) => layout.shown.some(({ column, pin }) => pin && column.can.pin);

export function unfreezeAll({ state, column, update }: Grid): void {
  const locked = (names: string[]) => names.filter((name) => !column(name)?.can.pin);
  update({ pinnedColumns: { start: locked(state.pinnedColumns.start), end: locked(state.pinnedColumns.end) } });
}

/** Moves a column beside another, and pins it if that one is pinned. Returns whether the move is allowed. */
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
