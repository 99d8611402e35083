import type { MouseEvent, RefObject } from "react";
import { track } from "../../../common/ui/drag.js";
import { detectsLinks } from "../cells/links.js";
import { beginEdit } from "../editing/beginEdit.js";
import { openRowMenu } from "../row-actions/RowMenu.js";
import type { TableModel } from "../table/useTableModel.js";
import type { CellPosition } from "./useCursor.js";

/** Whether the cell that was last pressed had the cursor already. There is one pointer for all grids. */
let pressedActive = false;

const CONTROLS = "a, button, input, select, textarea, .lg-editor";

function positionAt(target: EventTarget | null, { grid }: TableModel): CellPosition | undefined {
  // React events also bubble through portals, from overlays that a cell has opened.
  if (!(target instanceof Element) || !grid.scroller.current?.contains(target)) return undefined;
  const col = target.closest<HTMLElement>("[data-col]")?.dataset.col;
  const row = target.closest<HTMLElement>("[data-row]")?.dataset.row;
  return col && row ? { row: Number(row), col: Number(col) } : undefined;
}

/** The mouse handlers of all cells, by event delegation. */
export function pointerHandlers(latest: RefObject<TableModel>) {
  const hit = (event: MouseEvent) => {
    const model = latest.current;
    const position = positionAt(event.target, model);
    const line = position && model.lines.at(position.row);
    const column = position && model.tracks.all[position.col]?.column;
    const found = (event.target as Element).closest(CONTROLS);
    // In an editable cell, clicking and double-clicking take priority over a detected link.
    const address = !!column?.can.edit && detectsLinks(column) && !!found?.matches(".lg-link");
    return { model, position, control: address ? null : found, address, row: line?.data && line, column };
  };
  return {
    onMouseDown(event: MouseEvent) {
      const { model, position, control, row, column } = hit(event);
      if (!position || control?.closest(".lg-editor, select, textarea, input:not([type=checkbox])")) return;
      event.preventDefault();
      pressedActive = !!(event.target as Element).closest(".lg-table:focus [data-active]");
      model.tabbing.current = false;
      model.grid.scroller.current?.focus({ preventScroll: true });
      // An editor with invalid text stays open, and keeps the cursor.
      if (model.editing.isOpen()) return;
      // Rows may move between the two presses of a double click, which means the row of the first.
      if (event.detail > 1 && (!control || control.matches(".lg-parent")) && model.cursor.record) return;
      model.move(position, event.shiftKey && !control && !!row);
      if (event.button !== 0 || control || !row || !column) return;
      let last = position;
      const onMove = ({ target }: PointerEvent) => {
        const over = positionAt(target, latest.current);
        if (!over || (over.row === last.row && over.col === last.col)) return;
        last = over;
        latest.current.move(over, true);
      };
      // A tap's mousedown comes after its pointer is up, and nothing would end the tracking.
      if (model.grid.scroller.current?.matches(":active") && matchMedia("(hover)").matches)
        track({ onMove, onEnd: () => {} });
    },
    onClickCapture(event: MouseEvent) {
      const meant = event.detail === 0 || event.ctrlKey || event.metaKey || (event.detail === 1 && pressedActive);
      if (!meant && hit(event).address) event.preventDefault();
    },
    onClick(event: MouseEvent) {
      const { model, control, row, column } = hit(event);
      if (row && column && !control && !model.cursor.range) model.grid.props.onRowClick?.(row);
    },
    onDoubleClick(event: MouseEvent) {
      const { model, control, row } = hit(event);
      if (row && (!control || control.matches(".lg-parent"))) beginEdit(model);
    },
    onContextMenu(event: MouseEvent) {
      const { model, control, row } = hit(event);
      if (!row || control || !model.grid.features.rowMenu) return;
      event.preventDefault();
      openRowMenu(model.grid, row, (event.target as Element).closest(".lg-cell") ?? event.currentTarget, latest);
    },
  };
}
