import { type KeyboardEvent, type RefObject, useLayoutEffect, useRef } from "react";
import { isTyping } from "../../../common/ui/keyboard.js";
import type { TableModel } from "../table/useTableModel.js";
import { beginEdit } from "./beginEdit.js";

const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock"];

/**
 * Buffers keys that are typed on a row that is still loading, as after Ctrl+End, so that its editor gets the whole
 * input. The returned function says whether it buffered the key.
 */
export function useKeyBuffer(model: RefObject<TableModel>): (event: KeyboardEvent) => boolean {
  const early = useRef<{ text: string; cell: string | undefined }>(undefined);

  useLayoutEffect(() => {
    const { cursor, activeId } = model.current;
    const typed = early.current;
    if (!typed || (typed.cell === activeId && !cursor.record)) return;
    early.current = undefined;
    if (typed.cell === activeId) beginEdit(model.current, { typed: typed.text });
  });

  return (event) => {
    const { grid, cursor, lines, activeId, tabbing } = model.current;
    const column = cursor.track?.column;
    const loading = activeId && lines.keyAt(cursor.row) === undefined;
    if (!loading || !column?.can.edit || MODIFIERS.includes(event.key)) return false;
    if (isTyping(event)) {
      early.current = { text: (early.current?.text ?? "") + event.key, cell: activeId };
      tabbing.current = true;
      event.preventDefault();
      return true;
    }
    if (early.current && event.key !== "Escape") {
      const { text } = early.current;
      grid.fail(grid.t("notSaved", { text, name: column.label, reason: grid.t("rowNotLoaded") }), { lasting: true });
    }
    early.current = undefined;
    return false;
  };
}
