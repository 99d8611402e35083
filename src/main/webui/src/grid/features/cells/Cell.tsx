import { memo, type ReactNode, type RefObject, useRef, useState } from "react";
import type { Row } from "../../../client/index.js";
import { own, same } from "../../../common/collections.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";
import { isToggled, Toggle, toggle } from "../editing/Toggle.js";
import { type Track, trackProps } from "../table/tracks.js";
import type { TableModel } from "../table/useTableModel.js";
import { tint, useColor } from "./colors.js";
import { Preview } from "./Preview.js";
import { CellContent } from "./ValueView.js";

interface Props {
  row: Row;
  column: GridColumn;
  track: Track;
  /** Set only on the cursor's cell, for aria-activedescendant. */
  id: string | undefined;
  inRange: boolean;
  model: RefObject<TableModel>;
  before?: ReactNode;
  editor?: ReactNode;
}

export const Cell = memo(function Cell({ row, column, track, id, inRange, model, before, editor }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const flash = useFlash(column.title ? [cellOf(row, column), cellOf(row, column.title)] : own(row.data, column.name));
  const color = useColor(column.settings.colors, row);
  const placed = trackProps(track, id);
  return (
    <div
      {...placed}
      ref={element}
      role="gridcell"
      aria-readonly={!column.can.edit}
      style={color ? { ...placed.style, ...tint(color) } : placed.style}
      data-align={before ? "start" : column.align}
      data-tinted={color && ""}
      data-range={inRange || undefined}
      data-flash={flash}
      data-editing={editor ? "" : undefined}
    >
      {before}
      {!editor && isToggled(column) && !column.renderers.cell && (
        <Toggle row={row} column={column} onToggle={() => toggle(model.current, row, column)} />
      )}
      {editor ?? <CellContent row={row} column={column} />}
      {column.settings.preview && !editor && (
        <Preview cell={element} row={row} names={column.settings.preview} active={!!id} />
      )}
    </div>
  );
});

/**
 * Alternates between two CSS animations, since an animation restarts only when its name changes. The first value after
 * undefined is no change.
 */
export function useFlash(value: unknown): "a" | "b" | undefined {
  const [seen, setSeen] = useState<{ value: unknown; flash?: "a" | "b" }>({ value });
  if (!same(seen.value, value))
    setSeen({ value, flash: seen.value === undefined ? undefined : seen.flash === "a" ? "b" : "a" });
  return seen.flash;
}
