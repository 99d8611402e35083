import { entryOf, isParent } from "../links/entry.js";
import type { TableModel } from "../table/useTableModel.js";
import { isLong, LargeEditor } from "./LargeEditor.js";

/** Opens the editor of the cursor's cell, on its value or on what has been typed over it. */
export function beginEdit(
  { grid, cursor, editing, hold, reveal }: TableModel,
  { typed, append }: { typed?: string; append?: boolean } = {},
): void {
  const { record: row } = cursor;
  const column = cursor.track?.column;
  if (!row || !column?.can.edit || editing.isOpen()) return;
  const draft = typed ?? entryOf(column, row, grid);
  hold(true);
  reveal(cursor);
  if (typed === undefined && !isParent(draft) && isLong(column, draft))
    grid.show(<LargeEditor row={row} column={column} draft={draft} />);
  else editing.set({ row, column, draft, typed: typed !== undefined, append });
}
