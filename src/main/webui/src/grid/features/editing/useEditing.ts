import { useRef, useState } from "react";
import type { Row } from "../../../client/index.js";
import type { GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import type { Draft } from "./ValueInput.js";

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
  const { layout } = useGrid();
  const [open, setOpen] = useState<Edit>();
  // A blur closes the editor in the middle of the click that then asks whether one is open.
  const now = useRef(open);
  const set = (edit: Edit | undefined) => {
    now.current = edit;
    setOpen(edit);
  };
  if (open && !layout.shown.some(({ column }) => column.name === open.column.name)) set(undefined);
  return { open, set, isOpen: () => !!now.current };
}
