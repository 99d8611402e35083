import type { RefObject } from "react";
import { focusedElement, rootOf } from "../../../common/ui/dom.js";
import { useDocumentEvent } from "../../../common/ui/hooks.js";
import { rangeColumns, rangeRows } from "../cursor/rangeCells.js";
import type { TableModel } from "../table/useTableModel.js";
import { copyCells, hasSelectedRows } from "./copy.js";
import { paste } from "./paste.js";

/** Whether text is selected inside an element, as in a row's detail. The browser then copies it as usual. */
export function hasSelectedText(element: Element | null): boolean {
  // Only Chromium hides a shadow root's selection from the document, and only it has this method there.
  const marked = (rootOf(element) as Partial<Document>).getSelection?.() ?? getSelection();
  return !!marked?.toString() && !!element?.contains(marked.anchorNode);
}

/** Copies and pastes at the cursor, by listening on the document. `GridShortcuts` copies selected rows. */
export function useClipboard(latest: RefObject<TableModel>): void {
  const focused = () => focusedElement() === latest.current.grid.scroller.current;

  useDocumentEvent("copy", (event) => {
    const model = latest.current;
    const { grid, cursor } = model;
    if (!focused() || !event.clipboardData || !(cursor.range || cursor.record)) return;
    if (hasSelectedRows(grid, model.live) || hasSelectedText(grid.scroller.current)) return;
    event.preventDefault();
    const columns = rangeColumns(model);
    copyCells(grid, rangeRows(model), columns, event.clipboardData).then(
      (rows) => grid.notify(grid.t("copiedCells", { count: rows * columns.length })),
      grid.fail,
    );
  });

  useDocumentEvent("paste", (event) => {
    const model = latest.current;
    const { grid, cursor, live } = model;
    if (!focused() || !grid.features.edit || !event.clipboardData?.types.includes("text/plain")) return;
    event.preventDefault();
    if (cursor.deleted && !cursor.range) grid.notify(grid.t("rowGone"));
    else if (cursor.range || cursor.record || live.data?.size === 0)
      paste(model, event.clipboardData.getData("text/plain")).catch(grid.fail);
  });
}
