import type { PointerEvent, RefObject } from "react";
import type { Row } from "../../../client/index.js";
import { startDrag } from "../../../common/ui/drag.js";
import { cellOf } from "../../core/columns/column.js";
import type { TableModel } from "../table/useTableModel.js";

function moveRow({ grid, writes }: TableModel, { id }: Row, target: string, after: boolean): void {
  if (target === id) return;
  writes
    .run([id], () => grid.client.move(grid.table.name, id, after ? { after: target } : { before: target }))
    .catch(grid.fail);
}

export function stepRow(model: TableModel, row: Row, step: 1 | -1): void {
  const place = model.lines.find(row.id);
  const neighbour = place === undefined ? undefined : model.lines.at(place + step);
  if (neighbour) moveRow(model, row, neighbour.id, step > 0);
}

export function dragRow(event: PointerEvent, model: RefObject<TableModel>, row: Row): void {
  const { layout, format, scroller } = model.current.grid;
  const label = layout.shown
    .slice(0, 2)
    .map(({ column }) => format.text(column, cellOf(row, column)))
    .join(" · ");
  startDrag(event, {
    kind: "row",
    label,
    axis: "y",
    scroller: scroller.current,
    onDrop: (target, after) => target !== undefined && moveRow(model.current, row, target, after),
  });
}
