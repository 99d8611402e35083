import type { Row } from "../../../client/index.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { confirm } from "../../core/overlays/confirm.js";
import type { TableModel } from "../table/useTableModel.js";

export const isToggled = ({ type, format, can }: GridColumn) =>
  type === "boolean" && format.kind === "boolean" && can.edit;

/** Null becomes true. */
export async function toggle({ grid, writes, hold }: TableModel, row: Row, column: GridColumn): Promise<void> {
  const { t, format } = grid;
  const old = cellOf(row, column);
  const title = t("setCellTo", { name: column.label, id: row.id, value: format.text(column, !old) });
  if (column.settings.confirmToggle && !(await confirm(grid, { title, action: t("apply") }))) return;
  hold(true);
  await writes.save([{ id: row.id, set: { [column.name]: !old }, expect: { [column.name]: old } }]).catch(grid.fail);
}

/** The box in a boolean's cell. From the keyboard, Space on the cell does the same. */
export function Toggle({ row, column, onToggle }: { row: Row; column: GridColumn; onToggle(): void }) {
  const { t } = useGrid();
  const value = cellOf(row, column);
  return (
    <button
      type="button"
      className="lg-toggle"
      role="switch"
      tabIndex={-1}
      aria-checked={value === true}
      aria-label={t("cellNamed", { name: column.label, id: row.id })}
      // The second click of a double click would race the first.
      onClick={(event) => event.detail < 2 && onToggle()}
    />
  );
}
