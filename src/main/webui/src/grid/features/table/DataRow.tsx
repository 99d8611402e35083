import { ChevronRight, GripVertical, LoaderCircle, Pin } from "lucide-react";
import { memo, type ReactNode, type RefObject } from "react";
import type { Row } from "../../../client/index.js";
import { CellButton, Checkbox } from "../../../common/ui/controls.js";
import { useGrid } from "../../core/context.js";
import { Cell } from "../cells/Cell.js";
import { tint, useColor } from "../cells/colors.js";
import { Fields } from "../cells/ValueView.js";
import { isExpanded, toggleExpanded } from "../grouping/expansion.js";
import { RowButtons } from "../row-actions/RowMenu.js";
import { canReorder } from "../row-reordering/canReorder.js";
import { dragRow } from "../row-reordering/moveRow.js";
import { toggleRow } from "../selection/toggleRows.js";
import { DETAIL_HEIGHT } from "./geometry.js";
import { idAt, type RowPlace, type Track, trackProps } from "./tracks.js";
import type { TableModel } from "./useTableModel.js";

const INDENT = 18;

interface Props extends RowPlace {
  line: Row;
  /** A ref for event handlers, so that a change of the model does not re-render the row. */
  model: RefObject<TableModel>;
  /** Is undefined for a pinned row. */
  position: number | undefined;
  numbered: boolean;
  roomy: boolean;
  selected: boolean;
  saving: boolean;
  /** Whether the detail is open, or undefined if there is none. */
  detail: boolean | undefined;
  /** Whether it is shown only because the cursor is in it. */
  held: boolean;
  /** The keys of its tracks that are in the range. */
  marked: string[] | undefined;
  editor: ReactNode;
}

export const DataRow = memo(function DataRow(props: Props) {
  const { line, row, top, tracks, position, selected, saving, detail, editor, model } = props;
  const grid = useGrid();
  const { features, state, layout, table } = grid;
  const color = useColor(table.settings.rowColors, line);
  const level = state.groupBy.length || (state.tree ? line.depth : undefined);

  const cell = (track: Track) => {
    const id = idAt(props, track);
    const { column } = track;
    if (!column) {
      return (
        <div key={track.key} {...trackProps(track, id)} role="gridcell">
          {track.key === "lead" ? <Lead {...props} /> : <RowButtons row={line} inline={props.roomy} model={model} />}
        </div>
      );
    }
    const first = line.depth !== undefined && column === layout.shown[0]?.column;
    return (
      <Cell
        key={track.key}
        row={line}
        column={column}
        track={track}
        id={id}
        model={model}
        inRange={!!props.marked?.includes(track.key)}
        before={first ? <Twig line={line} /> : undefined}
        editor={id ? editor : undefined}
      />
    );
  };
  const render = grid.props.renderers?.row;
  const children = tracks.map(cell);

  return (
    <div
      className="lg-row"
      role="row"
      style={{ top, ...tint(color) }}
      aria-rowindex={props.rowIndex}
      aria-selected={features.select ? selected : undefined}
      aria-level={level === undefined ? undefined : level + 1}
      aria-expanded={line.children ? isExpanded(state, line.id) : undefined}
      aria-busy={saving || undefined}
      data-row={row}
      data-key={line.id}
      data-drop={position && "row"}
      data-even={position && position % 2 === 0 ? "" : undefined}
      data-held={props.held || undefined}
      data-tinted={color && ""}
      data-editing={editor ? "" : undefined}
    >
      {render ? render({ row: line, children }) : children}
      {detail && <Detail line={line} />}
    </div>
  );
});

function Lead({ line, row, position, numbered, held, selected, saving, detail, model }: Props) {
  const grid = useGrid();
  const { t, features, format } = grid;
  const number = position ? numbered && !held && format.ordinal(position) : <Pin role="img" aria-label={t("pinned")} />;
  return (
    <>
      {features.select && (
        <Checkbox
          tabIndex={-1}
          checked={selected}
          aria-label={t("selectRow", { id: line.id })}
          onChange={(event) => toggleRow(model.current, row, (event.nativeEvent as MouseEvent).shiftKey)}
        />
      )}
      {position && canReorder(grid) && (
        <CellButton
          className="lg-grip"
          icon={GripVertical}
          label={t("dragRow")}
          onPointerDown={(event) => dragRow(event, model, line)}
        />
      )}
      {detail !== undefined && (
        <CellButton
          className="lg-twisty"
          icon={ChevronRight}
          label={t("details")}
          aria-expanded={detail}
          onClick={() => model.current.details.toggle(line)}
        />
      )}
      {held && <span className="lg-held">{t("rowMoved")}</span>}
      <span className="lg-number">
        {saving ? <LoaderCircle className="lg-spin" role="img" aria-label={t("saving")} /> : number}
      </span>
    </>
  );
}

function Twig({ line }: { line: Row }) {
  const grid = useGrid();
  const open = isExpanded(grid.state, line.id);
  return (
    <span className="lg-twig" style={{ marginInlineStart: (line.depth ?? 0) * INDENT }}>
      {!!line.children && (
        <CellButton
          className="lg-twisty"
          icon={ChevronRight}
          label={grid.t(open ? "collapse" : "expand")}
          aria-expanded={open}
          onClick={() => toggleExpanded(grid, line.id)}
        />
      )}
    </span>
  );
}

function Detail({ line }: { line: Row }) {
  const { table, columns, props } = useGrid();
  const children = <Fields row={line} names={table.settings.detail ?? columns.map(({ name }) => name)} whole />;
  return (
    <div className="lg-detail" role="gridcell" style={{ height: DETAIL_HEIGHT }}>
      <div>{props.renderers?.detail ? props.renderers.detail({ row: line, children }) : children}</div>
    </div>
  );
}

export const SkeletonRow = memo(function SkeletonRow(place: RowPlace) {
  return (
    <div
      className="lg-row lg-skeleton"
      role="row"
      style={{ top: place.top }}
      aria-rowindex={place.rowIndex}
      aria-busy
      data-row={place.row}
    >
      {place.tracks.map((track) => (
        <div key={track.key} {...trackProps(track, idAt(place, track))} role="gridcell" />
      ))}
    </div>
  );
});
