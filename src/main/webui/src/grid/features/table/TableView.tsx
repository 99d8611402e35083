import { type CSSProperties, type ReactNode, useMemo } from "react";
import { useLatest } from "../../../common/ui/hooks.js";
import { isSelected } from "../../core/state/selection.js";
import { useClipboard } from "../clipboard/useClipboard.js";
import { HeaderGroups } from "../columns/HeaderGroups.js";
import { HeaderRow } from "../columns/HeaderRow.js";
import { onGridKey } from "../cursor/keyboard.js";
import { pointerHandlers } from "../cursor/pointer.js";
import { CellEditor } from "../editing/CellEditor.js";
import { useKeyBuffer } from "../editing/useKeyBuffer.js";
import { FilterRow } from "../filtering/FilterRow.js";
import { GroupRow } from "../grouping/GroupRow.js";
import { NoRows } from "../status/rowNotices.js";
import { FooterRow } from "../totals/FooterRow.js";
import { DataRow, SkeletonRow } from "./DataRow.js";
import type { RowPlace } from "./tracks.js";
import { offsetOf } from "./useLines.js";
import { type TableModel, useTableModel } from "./useTableModel.js";

/**
 * The rows as an ARIA grid. The container keeps the focus and uses aria-activedescendant, since cells are virtualized.
 */
export function TableView() {
  const model = useTableModel();
  const { grid, live, lines, tracks, cursor, geometry, scroll, editing, groupRows } = model;
  const { state, table, props, features } = grid;
  const latest = useLatest(model);
  useClipboard(latest);
  const typeEarly = useKeyBuffer(latest);
  const { range } = cursor;
  const marked = useMemo(() => range?.keys && new Set(range.keys), [range]);
  const isMarked = (row: number) =>
    marked ? marked.has(lines.keyAt(row) ?? "") : !!range && (row - range.anchor.row) * (row - cursor.row) <= 0;
  const activeRow = model.activeId ? cursor.row : -1;

  const placeOf = (row: number, index?: number): RowPlace => ({
    row,
    rowIndex: row + groupRows + 1,
    top: index === undefined ? undefined : geometry.offsetOf(index) - scroll.shift,
    tracks: model.drawn,
    activeCol: activeRow === row ? cursor.col : -1,
    activeId: activeRow === row ? model.activeId : undefined,
  });

  const draw = (row: number, index?: number): ReactNode => {
    const place = placeOf(row, index);
    const line = lines.at(row);
    if (!line) return <SkeletonRow key={row} {...place} />;
    if (line.group) return <GroupRow key={`:${line.id}`} {...place} line={line} />;
    return (
      <DataRow
        key={`:${line.id}`}
        {...place}
        line={line}
        model={latest}
        position={index === undefined ? undefined : live.start + offsetOf(lines, row) + 1}
        held={row === lines.held}
        numbered={model.numbers}
        roomy={model.roomy}
        selected={isSelected(state.selection, line.id)}
        saving={model.writes.saving.has(line.id)}
        detail={model.hasDetail && index !== undefined ? model.details.has(line.id) : undefined}
        marked={isMarked(row) ? range?.tracks : undefined}
        editor={editing.open && activeRow === row ? <CellEditor edit={editing.open} model={latest} /> : undefined}
      />
    );
  };

  const waiting = !live.data && !live.error;
  const indexes = waiting ? sequence(0, model.perScreen - 1) : bodyIndexes(model);
  const bottomStart = lines.bodyStart + lines.bodyCount;
  const sizes = { "--lg-width": `${tracks.width}px`, "--lg-row": `${geometry.rowHeight}px` } as CSSProperties;
  return (
    <>
      {/* biome-ignore lint/a11y: the role is grid or treegrid */}
      <div
        ref={grid.scroller}
        className="lg-table"
        style={sizes}
        role={state.groupBy.length > 0 || state.tree ? "treegrid" : "grid"}
        tabIndex={0}
        aria-label={props.caption ?? table.settings.label ?? table.name}
        aria-rowcount={lines.end + groupRows}
        aria-colcount={tracks.all.length}
        aria-multiselectable={features.select}
        aria-activedescendant={model.activeId}
        aria-busy={live.loading}
        data-stripes={state.stripes || undefined}
        data-outdated={live.error && live.data ? "" : undefined}
        onKeyDown={(event) => typeEarly(event) || onGridKey(event, latest)}
        {...pointerHandlers(latest)}
      >
        <div ref={model.head} className="lg-head" role="rowgroup">
          <HeaderGroups tracks={tracks.all} />
          <HeaderRow model={latest} {...placeOf(0)} />
          {lines.topStart > 1 && <FilterRow {...placeOf(1)} />}
          {lines.top.map((_, index) => draw(lines.topStart + index))}
        </div>
        <div
          className="lg-body"
          role={indexes.length ? "rowgroup" : undefined}
          style={{ height: waiting ? indexes.length * geometry.rowHeight : geometry.height }}
        >
          {indexes.map((index) => draw(lines.bodyStart + index, index))}
        </div>
        <div ref={model.foot} className="lg-foot" role={lines.end > bottomStart ? "rowgroup" : undefined}>
          {lines.bottom.map((_, index) => draw(bottomStart + index))}
          {lines.hasFooter && <FooterRow {...placeOf(lines.end - 1)} />}
        </div>
      </div>
      {!editing.open && lines.held === undefined && <NoRows />}
    </>
  );
}

/** The lines on screen, and the cursor's wherever it is, since it may hold an editor and is the active descendant. */
function bodyIndexes({ scroll, cursor, lines }: TableModel): number[] {
  const indexes = sequence(scroll.first, scroll.last);
  const active = cursor.row - lines.bodyStart;
  if (active >= 0 && active < scroll.first) indexes.unshift(active);
  if (active > scroll.last && active < lines.bodyCount) indexes.push(active);
  return indexes;
}

function sequence(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}
