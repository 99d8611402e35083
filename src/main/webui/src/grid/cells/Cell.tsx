import { memo, type ReactNode, useRef, useState } from "react";
import type { Row } from "../../client/index.js";
import { cellOf, type GridColumn } from "../columns/model.js";
import { useGrid } from "../context.js";
import { same } from "../records.js";
import { type Track, trackProps } from "../rows/tracks.js";
import { colorOf, tint } from "./colors.js";
import { Preview } from "./Preview.js";
import { CellContent } from "./ValueView.js";

interface Props {
  row: Row;
  column: GridColumn;
  track: Track;
  /** Only the cell with the cursor has one. */
  id: string | undefined;
  inRange: boolean;
  before?: ReactNode;
  editor?: ReactNode;
}

export const Cell = memo(function Cell({ row, column, track, id, inRange, before, editor }: Props) {
  const grid = useGrid();
  const element = useRef<HTMLDivElement>(null);
  const flash = useFlash(cellOf(row, column));
  const color = colorOf(column.settings.colors, row, grid);
  const placed = trackProps(track, id);
  return (
    <div
      {...placed}
      ref={element}
      role="gridcell"
      aria-readonly={!column.can.edit}
      style={color ? { ...placed.style, ...tint(color) } : placed.style}
      data-tinted={color && ""}
      data-range={inRange || undefined}
      data-flash={flash}
      data-editing={editor ? "" : undefined}
    >
      {before}
      {editor ?? <CellContent row={row} column={column} />}
      {column.settings.preview && !editor && (
        <Preview cell={element} row={row} names={column.settings.preview} active={!!id} />
      )}
    </div>
  );
});

/** Alternates between two animations, since only a change of name starts one again. */
export function useFlash(value: unknown): "a" | "b" | undefined {
  const [seen, setSeen] = useState<{ value: unknown; flash?: "a" | "b" }>({ value });
  if (!same(seen.value, value)) setSeen({ value, flash: seen.flash === "a" ? "b" : "a" });
  return seen.flash;
}
