import { useRef, useState } from "react";
import type { Row } from "../../../client/index.js";
import type { GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import type { Entry } from "../links/entry.js";

export interface Edit {
  /** The row as it was when editing began, which the save expects to find. */
  row: Row;
  column: GridColumn;
  draft: Entry;
  /** Whether the user typed the draft. If so, it must not be selected, or the next key would replace it. */
  typed: boolean;
  /** Puts the caret after the draft instead of selecting it. */
  append?: boolean;
  error?: string;
}

export function useEditing() {
  const { layout } = useGrid();
  const [open, setOpen] = useState<Edit>();
  // A click first blurs the editor and then asks whether one is open, before React has rendered. Hence the ref.
  const now = useRef(open);
  const set = (edit: Edit | undefined) => {
    now.current = edit;
    setOpen(edit);
  };
  if (open && !layout.shown.some(({ column }) => column.name === open.column.name)) set(undefined);
  return { open, set, isOpen: () => !!now.current };
}
