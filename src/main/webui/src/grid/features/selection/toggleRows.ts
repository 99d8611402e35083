import type { Grid } from "../../core/context.js";
import type { Live } from "../../core/live/LiveProvider.js";
import { isEmpty, isSelected, withRows } from "../../core/state/selection.js";
import { NO_SELECTION } from "../../core/state/state.js";
import { keysBetween } from "../cursor/keysBetween.js";
import { recordOf } from "../table/useLines.js";
import type { TableModel } from "../table/useTableModel.js";

/** Selects or deselects a row. With `extend`, so is every row between it and the one toggled last. */
export async function toggleRow(model: TableModel, row: number, extend: boolean): Promise<void> {
  const { grid, live, lines, lastToggled } = model;
  const line = lines.at(row);
  if (!line?.data) return;
  const selected = !isSelected(grid.state.selection, line.id);
  const before = lastToggled.current;
  const here = { key: lines.keyAt(row) ?? "", row, place: live.place };
  lastToggled.current = here;

  let ids = [line.id];
  if (extend && before?.place === live.place) {
    try {
      const keys = await keysBetween(model, { ...before, row: lines.rowOf(before.key) ?? before.row }, here);
      ids = keys.flatMap((key) => recordOf(key) ?? []);
    } catch (error) {
      grid.fail(error);
      return;
    }
  }
  grid.update(({ selection }) => ({ selection: withRows(selection, ids, selected) }));
}

const pageIds = ({ data }: Live) => data?.rows.flatMap((line) => (line.data ? [line.id] : [])) ?? [];

/** The header's checkbox stands for the page, or without pages for all matching rows. */
export function allRowsSelected({ state: { selection } }: Grid, live: Live): boolean | "mixed" {
  if (isEmpty(selection)) return false;
  if (!live.pageSize && "all" in selection && !selection.except?.length) return true;
  const all = live.pageSize ? pageIds(live).length : live.data?.total;
  const some = live.pageSize
    ? pageIds(live).filter((id) => isSelected(selection, id)).length
    : live.data?.selection?.count;
  return some === 0 ? false : some === all || "mixed";
}

export function toggleAllRows(grid: Grid, live: Live): void {
  const selected = allRowsSelected(grid, live) !== true;
  if (live.pageSize) grid.update({ selection: withRows(grid.state.selection, pageIds(live), selected) });
  else grid.update({ selection: selected ? { all: true, except: [] } : NO_SELECTION });
}
