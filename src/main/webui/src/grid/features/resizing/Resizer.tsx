import type { PointerEvent, RefObject } from "react";
import { clamp } from "../../../common/collections.js";
import { swallowClick, track } from "../../../common/ui/drag.js";
import type { GridColumn } from "../../core/columns/column.js";
import type { TableModel } from "../table/useTableModel.js";
import { fitToContent, setWidth } from "./widths.js";

/** The handle on a header's edge. From the keyboard, Alt and an arrow on the header do the same. */
export function Resizer({ column, width, model }: { column: GridColumn; width: number; model: RefObject<TableModel> }) {
  const drag = (press: PointerEvent<HTMLElement>) => {
    if (press.button !== 0) return;
    const { grid, setResizing } = model.current;
    const handle = press.currentTarget;
    // A column pinned to the end has its handle on the other side, and grows toward the start.
    const direction = grid.rtl === !!handle.closest('[data-pin="end"]') ? 1 : -1;
    let dragged = width;
    handle.dataset.held = "";
    track({
      onMove: (event) => {
        dragged = clamp(
          Math.round(width + (event.clientX - press.clientX) * direction),
          column.minWidth,
          column.maxWidth,
        );
        setResizing({ name: column.name, width: dragged });
      },
      onEnd: (done) => {
        delete handle.dataset.held;
        setResizing(undefined);
        swallowClick();
        if (done && dragged !== width) setWidth(model.current.grid, column, dragged);
      },
    });
  };
  const fit = () => fitToContent(model.current.grid, [column], model.current.live.data);
  return <div className="lg-resizer" aria-hidden onPointerDown={drag} onDoubleClick={fit} />;
}
