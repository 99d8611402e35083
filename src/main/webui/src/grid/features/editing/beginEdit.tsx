import { cellOf } from "../../core/columns/column.js";
import type { TableModel } from "../table/useTableModel.js";
import { isLong, LargeEditor } from "./LargeEditor.js";
import { draftOf } from "./ValueInput.js";

/** Opens the editor of the cursor's cell, on its value or on what has been typed over it. */
export function beginEdit(
  { grid, cursor, editing, hold, reveal }: TableModel,
  { typed, append }: { typed?: string; append?: boolean } = {},
): void {
  const { record: row } = cursor;
  const column = cursor.track?.column;
  if (!row || !column?.can.edit || editing.isOpen()) return;
  const draft = typed ?? draftOf(column, cellOf(row, column), grid);
  hold(true);
  reveal(cursor);
  if (typed === undefined && isLong(column, draft)) grid.show(<LargeEditor row={row} column={column} draft={draft} />);
  else editing.set({ row, column, draft, typed: typed !== undefined, append });
}
