import type { Grid } from "../context.js";
import type { Live } from "../live/LiveProvider.js";
import { fetchRows } from "../rows/fetchRows.js";
import type { TableModel } from "../rows/useTableModel.js";
import { NO_SELECTION } from "../state/state.js";
import { isEmpty, isSelected, withRows } from "./selection.js";

/** Ticks or unticks a row. With `extend`, every row back to the one ticked before goes the same way. */
export async function tick(model: TableModel, row: number, extend: boolean): Promise<void> {
  const { grid, live, lines, lastTicked } = model;
  const line = lines.at(row);
  if (!line?.data) return;
  const selected = !isSelected(grid.state.selection, line.id);
  const before = lastTicked.current;
  lastTicked.current = { id: line.id, row, place: live.place };
  let ids = [line.id];
  if (extend && before?.place === live.place) {
    const other = lines.find(before.id) ?? before.row;
    try {
      ids = (await fetchRows(model, [Math.min(row, other), Math.max(row, other)], [])).map(({ id }) => id);
    } catch (error) {
      grid.fail(error);
      return;
    }
  }
  grid.update(({ selection }) => ({ selection: withRows(selection, ids, selected) }));
}

const pageIds = ({ data }: Live) => data?.rows.flatMap((line) => (line.data ? [line.id] : [])) ?? [];

/** The header's checkbox stands for the page, or without pages for all matching rows. */
export function allTicked({ state: { selection } }: Grid, live: Live): boolean | "mixed" {
  if (isEmpty(selection)) return false;
  if (!live.pageSize && "all" in selection && !selection.except?.length) return true;
  const all = live.pageSize ? pageIds(live).length : live.data?.total;
  const some = live.pageSize
    ? pageIds(live).filter((id) => isSelected(selection, id)).length
    : live.data?.selection?.count;
  return some === 0 ? false : some === all || "mixed";
}

export function tickAll(grid: Grid, live: Live): void {
  const selected = allTicked(grid, live) !== true;
  if (live.pageSize) grid.update({ selection: withRows(grid.state.selection, pageIds(live), selected) });
  else grid.update({ selection: selected ? { all: true, except: [] } : NO_SELECTION });
}
