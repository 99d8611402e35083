import { type RefObject, useRef } from "react";
import { useDocumentEvent } from "../../../common/ui/hooks.js";
import { isCommand, isHelp, isLetter, takesText } from "../../../common/ui/keyboard.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { copySelectedRows, hasSelectedRows } from "../clipboard/copy.js";
import { hasSelectedText } from "../clipboard/useClipboard.js";
import { useWrites } from "../editing/WritesProvider.js";
import { undoOrRedo } from "../undo/UndoButtons.js";
import { ShortcutsDialog } from "./ShortcutsDialog.js";

const isInOverlay = (target: EventTarget | null) =>
  target instanceof Element && !!target.closest("[role=dialog], [role=alertdialog], [role=menu], dialog");

/** The shortcuts that work anywhere in a grid outside an input: undo, redo, copying selected rows, and help. */
export function GridShortcuts({ frame }: { frame: RefObject<HTMLElement | null> }) {
  const grid = useGrid();
  const live = useLive();
  const writes = useWrites();

  // When the focused button is removed, the focus goes to the body. Shortcuts then go to the grid that was used last.
  const usedLast = useRef(false);
  const note = ({ target }: Event) => {
    usedLast.current = target instanceof Node && !!frame.current?.parentElement?.contains(target);
  };
  useDocumentEvent("focusin", note);
  useDocumentEvent("pointerdown", note);

  const isMine = () => {
    const focused = document.activeElement;
    if (takesText(focused)) return false;
    return focused === document.body ? usedLast.current : !!frame.current?.contains(focused);
  };

  useDocumentEvent("keydown", (event) => {
    if (event.defaultPrevented) return;
    const writing = isCommand(event) && grid.features.edit && isMine();
    // A grid with `urlState` is the page's main content, so it shows the help wherever the focus is.
    const helps = () => isMine() || (grid.props.urlState && !takesText(event.target) && !isInOverlay(event.target));
    if (isHelp(event) && helps()) grid.show(<ShortcutsDialog />);
    else if (writing && isLetter(event, "z")) undoOrRedo(grid, writes, event.shiftKey ? "redo" : "undo");
    else if (writing && isLetter(event, "y")) undoOrRedo(grid, writes, "redo");
    else return;
    event.preventDefault();
  });

  useDocumentEvent("copy", (event) => {
    if (!event.clipboardData || !isMine() || !hasSelectedRows(grid, live)) return;
    const inRows = document.activeElement === grid.scroller.current;
    if (hasSelectedText(inRows ? grid.scroller.current : document.body)) return;
    event.preventDefault();
    copySelectedRows(grid, live, event.clipboardData).catch(grid.fail);
  });

  return null;
}
