import { type RefObject, useRef } from "react";
import { useGrid } from "../context.js";
import { copyTicked, hasTicked } from "../edit/copy.js";
import { hasMarkedText } from "../edit/useClipboard.js";
import { useWrites } from "../edit/writes.js";
import { travel } from "../history/UndoButtons.js";
import { useLive } from "../live/LiveProvider.js";
import { useDocumentEvent } from "../ui/hooks.js";
import { isCommand, isHelp, isLetter, takesText } from "../ui/keyboard.js";
import { KeysDialog } from "./KeysDialog.js";

/** The keys that work anywhere in a grid but in a field: undo, redo, copying ticked rows, and the list of keys. */
export function FrameKeys({ frame }: { frame: RefObject<HTMLElement | null> }) {
  const grid = useGrid();
  const live = useLive();
  const writes = useWrites();

  // The focus falls to the body when its button goes. The keys then belong to the grid that was used last.
  const usedLast = useRef(!!grid.props.urlState);
  const note = ({ target }: Event) => {
    const root = grid.props.urlState ? document.body : frame.current?.parentElement;
    usedLast.current = target instanceof Node && !!root?.contains(target);
  };
  useDocumentEvent("focusin", note);
  useDocumentEvent("pointerdown", note);

  const isMine = () => {
    const focused = document.activeElement;
    if (takesText(focused)) return false;
    return focused === document.body ? usedLast.current : !!frame.current?.contains(focused);
  };

  useDocumentEvent("keydown", (event) => {
    if (event.defaultPrevented || !isMine()) return;
    const writing = isCommand(event) && grid.features.edit;
    if (isHelp(event)) grid.show(<KeysDialog />);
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
