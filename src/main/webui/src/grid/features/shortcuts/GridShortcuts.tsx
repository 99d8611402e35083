import { type RefObject, useRef } from "react";
import { useDocumentEvent } from "../../../common/ui/hooks.js";
import { isCommand, isHelp, isLetter, takesText } from "../../../common/ui/keyboard.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { copyTicked, hasTicked } from "../clipboard/copy.js";
import { hasMarkedText } from "../clipboard/useClipboard.js";
import { useWrites } from "../editing/WritesProvider.js";
import { travel } from "../undo/UndoButtons.js";
import { KeysDialog } from "./ShortcutsDialog.js";

const isInOverlay = (target: EventTarget | null) =>
  target instanceof Element && !!target.closest("[role=dialog], [role=alertdialog], [role=menu], dialog");

/** The keys that work anywhere in a grid but in a field: undo, redo, copying ticked rows, and the list of keys. */
export function FrameKeys({ frame }: { frame: RefObject<HTMLElement | null> }) {
  const grid = useGrid();
  const live = useLive();
  const writes = useWrites();

  // The focus falls to the body when its button goes. The keys then belong to the grid that was used last.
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
    // The grid that has the page's URL is the page's main thing.
    const helps = () => isMine() || (grid.props.urlState && !takesText(event.target) && !isInOverlay(event.target));
    if (isHelp(event) && helps()) grid.show(<KeysDialog />);
    else if (writing && isLetter(event, "z")) travel(grid, writes, event.shiftKey ? "redo" : "undo");
    else if (writing && isLetter(event, "y")) travel(grid, writes, "redo");
    else return;
    event.preventDefault();
  });

  useDocumentEvent("copy", (event) => {
    if (!event.clipboardData || !isMine() || !hasTicked(grid, live)) return;
    const inRows = document.activeElement === grid.scroller.current;
    if (hasMarkedText(inRows ? grid.scroller.current : document.body)) return;
    event.preventDefault();
    copyTicked(grid, live, event.clipboardData).catch(grid.fail);
  });

  return null;
}
