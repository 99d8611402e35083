import { ArrowDown, ArrowUp, ChevronDown, Funnel } from "lucide-react";
import { type MouseEvent, memo, type PointerEvent, type RefObject } from "react";
import { CellButton, Checkbox } from "../../../common/ui/controls.js";
import { startDrag } from "../../../common/ui/drag.js";
import { type GridColumn, isInFamily } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { isFilteredBy } from "../filtering/conditions.js";
import { groupBy } from "../grouping/expansion.js";
import { Resizer } from "../resizing/Resizer.js";
import { allRowsSelected, toggleAllRows } from "../selection/toggleRows.js";
import { idAt, type RowPlace, type Track, trackProps } from "../table/tracks.js";
import type { TableModel } from "../table/useTableModel.js";
import { moveColumn } from "./arrange.js";
import { openHeaderMenu } from "./HeaderMenu.js";

export const HeaderRow = memo(function HeaderRow({ model, ...place }: RowPlace & { model: RefObject<TableModel> }) {
  const { t, features } = useGrid();
  return (
    <div className="lg-row lg-header" role="row" aria-rowindex={place.rowIndex} data-row={0}>
      {place.tracks.map((track) =>
        track.column ? (
          <HeaderCell key={track.key} track={track} column={track.column} id={idAt(place, track)} model={model} />
        ) : (
          <div key={track.key} {...trackProps(track, idAt(place, track))} role="columnheader">
            {track.key === "lead" && features.select && <SelectAll />}
            <span className="lg-unseen">{t(track.key === "lead" ? "row" : "actions")}</span>
          </div>
        ),
      )}
    </div>
  );
});

function SelectAll() {
  const grid = useGrid();
  const live = useLive();
  const ticked = allRowsSelected(grid, live);
  return (
    <Checkbox
      tabIndex={-1}
      aria-label={grid.t(live.pageSize ? "selectPage" : "selectAll")}
      checked={ticked === true}
      mixed={ticked === "mixed"}
      onChange={() => toggleAllRows(grid, live)}
    />
  );
}

function HeaderCell({
  track,
  column,
  id,
  model,
}: {
  track: Track;
  column: GridColumn;
  id: string | undefined;
  model: RefObject<TableModel>;
}) {
  const grid = useGrid();
  const { state, t, props, format } = grid;
  const sorts = state.sort.filter((item) => !item.aggregate);
  const rank = sorts.findIndex((item) => isInFamily(column, item.id));
  const sort = sorts[rank];
  const render = column.renderers.header ?? props.renderers?.header;
  const children = <bdi className="lg-text">{column.label}</bdi>;
  const isOwn = (event: MouseEvent) => !(event.target as Element).closest("button, .lg-resizer");

  const drag = (event: PointerEvent) => {
    // Touching a header scrolls the table, so touch users reorder columns in the columns panel.
    if (!isOwn(event) || event.pointerType === "touch" || !(column.can.move || column.can.group)) return;
    const onDrop = (target: string | undefined, after: boolean) =>
      target === undefined
        ? groupBy(model.current.grid, column)
        : moveColumn(model.current.grid, column, target, after);
    startDrag(event, { kind: "column", label: column.label, axis: "x", scroller: grid.scroller.current, onDrop });
  };
  const openMenu = (event: MouseEvent) => {
    event.preventDefault();
    openHeaderMenu(grid, column, event.currentTarget.closest(".lg-cell") ?? event.currentTarget);
  };
  return (
    <div
      {...trackProps(track, id)}
      role="columnheader"
      title={column.settings.description ?? column.expression ?? (column.link ? undefined : column.computed)}
      aria-sort={sort ? (sort.desc ? "descending" : "ascending") : undefined}
      data-sortable={column.can.sort || undefined}
      data-drop="column"
      data-key={column.name}
      onClick={(event) => isOwn(event) && grid.layout.cycleSort(column, event.shiftKey)}
      onPointerDown={drag}
      onContextMenu={openMenu}
    >
      {render ? render({ column, children }) : children}
      {sort && (
        <span className="lg-mark">
          {sort.desc ? <ArrowDown /> : <ArrowUp />}
          {sorts.length > 1 && <span className="lg-rank">{format.count(rank + 1)}</span>}
        </span>
      )}
      {isFilteredBy(state, column) && <Funnel className="lg-mark lg-filtered" role="img" aria-label={t("filtered")} />}
      <CellButton
        className="lg-header-menu"
        icon={ChevronDown}
        label={t("menuOf", { name: column.label })}
        aria-haspopup="menu"
        onClick={openMenu}
      />
      {column.can.resize && <Resizer column={column} width={track.width} model={model} />}
    </div>
  );
}
