import { useRef, useState } from "react";
import type { Row } from "../../client/index.js";
import { cellOf, type GridColumn, isNumber, isText } from "../columns/model.js";
import { useGrid } from "../context.js";
import { fold } from "../search/fold.js";
import { choicesOf, type Draft, draftOf } from "./ValueInput.js";

export interface Edit {
  /** The row as it was when editing began, which the save expects to find. */
  row: Row;
  column: GridColumn;
  draft: Draft;
  /** Whether the draft is already the user's, and must not be selected for typing over. */
  typed: boolean;
  error?: string;
}

export function useEditing() {
  const grid = useGrid();
  const [open, setOpen] = useState<Edit>();
  // A blur closes the editor in the middle of the click that then asks whether one is open.
  const now = useRef(open);
  const set = (edit: Edit | undefined) => {
    now.current = edit;
    setOpen(edit);
  };
  if (open && !grid.column(open.column.name)) set(undefined);
  const begin = (row: Row, column: GridColumn, key?: string) => {
    if (!column.can.edit || now.current) return;
    const choices = choicesOf(column);
    const choice = key && choices?.find((value) => fold(grid.format.text(column, value)).startsWith(fold(key)));
    const typed = !!key && !choices && (isText(column) || isNumber(column) || column.type === "list");
    set({ row, column, typed, draft: typed ? key : draftOf(column, choice ?? cellOf(row, column), grid) });
  };
  return { open, begin, set, isOpen: () => !!now.current };
}
