import { ChevronRight } from "lucide-react";
import { memo } from "react";
import type { GroupLine } from "../../../client/index.js";
import { useGrid } from "../../core/context.js";
import { ValueView } from "../cells/ValueView.js";
import { idAt, type RowPlace, trackProps } from "../table/tracks.js";
import { Total } from "../totals/FooterRow.js";
import { toggleExpanded } from "./expansion.js";

const INDENT = 20;

export const GroupRow = memo(function GroupRow({ line, ...place }: RowPlace & { line: GroupLine }) {
  const grid = useGrid();
  const { t, format } = grid;
  const { value, path, count, expanded } = line.group;
  const column = grid.column(line.group.column);
  // The label is in the first cell, which is sticky, and overflows into the cells beside it.
  const label = (
    <span className="lg-group-label" style={{ marginInlineStart: (path.length - 1) * INDENT }}>
      <span className="lg-twisty lg-mini" data-open={expanded}>
        {!line.footer && <ChevronRight />}
      </span>
      <small>{line.footer ? t("total") : column?.label}</small>{" "}
      {value === "" ? (
        <span className="lg-null">{t("emptyText")}</span>
      ) : (
        column && <ValueView column={column} value={value} />
      )}{" "}
      <span className="lg-tally">{format.count(count)}</span>
    </span>
  );
  return (
    <div
      className="lg-row lg-group"
      role="row"
      style={{ top: place.top }}
      aria-rowindex={place.rowIndex}
      aria-level={path.length}
      aria-expanded={line.footer ? undefined : expanded}
      data-row={place.row}
      data-footer={line.footer}
      onClick={() => line.footer || toggleExpanded(grid, path)}
    >
      {place.tracks.map((track) => (
        <div key={track.key} {...trackProps(track, idAt(place, track))} role="gridcell">
          {track.key === "lead" && label}
          {track.column && <Total column={track.column} of={line.aggregates} />}
        </div>
      ))}
    </div>
  );
});
