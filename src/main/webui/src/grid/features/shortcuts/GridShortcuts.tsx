import { type RefObject, useRef } from "react";
import { focusedElement, targetOf } from "../../../common/ui/dom.js";
import { useDocumentEvent } from "../../../common/ui/hooks.js";
import { isCommand, isHelp, isLetter, takesText } from "../../../common/ui/keyboard.js";
import { lazy } from "../../../common/ui/lazy.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { copySelectedRows, hasSelectedRows } from "../clipboard/copy.js";
import { hasSelectedText } from "../clipboard/useClipboard.js";
import { useWrites } from "../editing/WritesProvider.js";
import { undoOrRedo } from "../undo/UndoButtons.js";

const ShortcutsDialog = lazy(async () => (await import("./ShortcutsDialog.js")).ShortcutsDialog);

const isInOverlay = (target: EventTarget | null) =>
  target instanceof Element && !!target.closest("[role=dialog], [role=alertdialog], [role=menu], dialog");

/** A grid beneath a dialog or a linked table leaves the keys to the one on top. */
function isCovered(frame: Element | null): boolean {
  const root = frame?.closest(".lg-grid");
  if (frame?.closest("[data-covered]") || root?.closest("[inert]")) return true;
  // React Aria lifts `inert` a moment after its overlay has gone, and a key may come in between.
  return !!frame?.closest("[inert]") && !!root?.querySelector(":scope > .lg-layer > *");
}

/** The shortcuts that work anywhere in a grid outside an input: undo, redo, copying selected rows, and help. */
export function GridShortcuts({ frame }: { frame: RefObject<HTMLElement | null> }) {
  const grid = useGrid();
  const live = useLive();
  const writes = useWrites();

  // When the focused button is removed, the focus goes to the body. Shortcuts then go to the grid that was used last.
  const usedLast = useRef(false);
  const note = (event: Event) => {
    const target = targetOf(event);
    usedLast.current = target instanceof Node && !!frame.current?.closest(".lg-grid")?.contains(target);
  };
  useDocumentEvent("focusin", note);
  useDocumentEvent("pointerdown", note);

  const isMine = () => {
    const focused = focusedElement();
    if (takesText(focused) || isCovered(frame.current)) return false;
    return focused === document.body ? usedLast.current : !!frame.current?.contains(focused);
  };

  useDocumentEvent("keydown", (event) => {
    if (event.defaultPrevented) return;
    const writing = isCommand(event) && grid.features.edit && isMine();
    // A grid with `urlState` is the page's main content, so it shows the help wherever the focus is.
    const target = targetOf(event);
    const helps = () => isMine() || (grid.props.urlState && !takesText(target) && !isInOverlay(target));
    if (isHelp(event) && helps()) grid.show(<ShortcutsDialog />);
    else if (writing && isLetter(event, "z")) undoOrRedo(grid, writes, event.shiftKey ? "redo" : "undo");
    else if (writing && isLetter(event, "y")) undoOrRedo(grid, writes, "redo");
    else return;
    event.preventDefault();
  });

  useDocumentEvent("copy", (event) => {
    if (!event.clipboardData || !isMine() || !hasSelectedRows(grid, live)) return;
    const inRows = focusedElement() === grid.scroller.current;
    if (hasSelectedText(inRows ? grid.scroller.current : document.body)) return;
    event.preventDefault();
    copySelectedRows(grid, live, event.clipboardData).catch(grid.fail);
  });

  return null;
}
