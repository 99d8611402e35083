import { useVirtualizer } from "@tanstack/react-virtual";
import { ChevronRight } from "lucide-react";
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useCallback,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import type { GroupLine, PivotCell, Value } from "../../../client/index.js";
import { clamp } from "../../../common/collections.js";
import { CellButton } from "../../../common/ui/controls.js";
import { useSize } from "../../../common/ui/hooks.js";
import { isCommand } from "../../../common/ui/keyboard.js";
import { Failure } from "../../../common/ui/notices.js";
import { useGrid } from "../../core/context.js";
import type { Measure, PivotState } from "../../core/state/state.js";
import { useFlash } from "../cells/Cell.js";
import { NoRows } from "../status/rowNotices.js";
import { figureOf, figureText, groupText, ROW_COUNT } from "../summary/measures.js";
import { Geometry, ROW_HEIGHTS } from "../table/geometry.js";
import { useRowScroll } from "../table/useRowScroll.js";
import { CellRows } from "./CellRows.js";
import { headerRows, leading, PivotHeader, type PivotLayout, placed } from "./PivotHeader.js";
import { usePivot } from "./usePivot.js";

const WIDEST_LEAD = 240;
const NARROWEST_CELL = 112;
const DIGIT = 8;
const INDENT = 18;
/** The subscribed window moves in steps of this many lines, and reaches one step past the screen either way. */
const STEP = 30;

/** The cross table, as an ARIA grid that draws only the lines and columns on screen. */
export function PivotTable({ pivot }: { pivot: PivotState }) {
  const grid = useGrid();
  const { scroller, state, matching, rtl, t } = grid;
  const id = useId();
  const [head, foot] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const [size, headSize, footSize] = [useSize(scroller), useSize(head), useSize(foot)];
  const [window, setWindow] = useState({ offset: 0, limit: 3 * STEP });
  const { data, error, loading, refresh, toggle } = usePivot(pivot, window);

  const count = pivot.rows.length > 0 ? (data?.size ?? 0) : 0;
  const rowHeight = ROW_HEIGHTS[state.density];
  const viewport = Math.max(0, size.height - headSize.height - footSize.height);
  const geometry = useMemo(() => new Geometry(count, rowHeight, []), [count, rowHeight]);
  const scroll = useRowScroll(geometry, viewport, JSON.stringify(matching));
  const offset = Math.max(0, Math.floor(scroll.first / STEP) - 1) * STEP;
  const limit = (Math.ceil(viewport / rowHeight / STEP) + 3) * STEP;
  if (offset !== window.offset || limit !== window.limit) setWindow({ offset, limit });

  const measures = pivot.values.length > 0 ? pivot.values : [ROW_COUNT];
  const combinations = data?.pivot?.columns ?? [];
  const whole = data && { count: data.total, aggregates: data.aggregates };
  const longest = Math.max(...measures.map((measure) => figureText(grid, measure, figureOf(measure, whole)).length));
  // It grows in steps, so that a live total seldom shifts the columns.
  const cellWidth = Math.max(
    measures.length > 1 || pivot.columns.length === 0 ? 150 : NARROWEST_CELL,
    Math.ceil(longest / 3) * 3 * DIGIT + 24,
  );
  const leadWidth = Math.min(WIDEST_LEAD, Math.round(size.width * 0.4) || WIDEST_LEAD);
  const figures = (combinations.length + 1) * measures.length;
  const virtualizer = useVirtualizer({
    horizontal: true,
    isRtl: rtl,
    count: figures,
    paddingStart: leadWidth,
    overscan: 2,
    useFlushSync: false,
    getScrollElement: () => scroller.current,
    estimateSize: () => cellWidth,
    // biome-ignore lint/correctness/useExhaustiveDependencies: a new function makes the virtualizer lay out again
    getItemKey: useCallback((index: number) => index, [cellWidth]),
  });

  // The last row is the total's, and column -1 is the lines' own.
  const [asked, setCursor] = useState({ row: 0, col: -1 });
  const cursor = { row: Math.min(asked.row, count), col: Math.min(asked.col, figures - 1) };
  const withCursor = (indexes: number[], index: number, end: number) =>
    index < 0 || index >= end || indexes.includes(index) ? indexes : [...indexes, index].sort((a, b) => a - b);
  const drawn = withCursor(
    virtualizer.getVirtualItems().map(({ index }) => index),
    cursor.col,
    figures,
  );
  const layout: PivotLayout = { combinations, measures, leadWidth, cellWidth, drawn };
  const onScreen = Array.from(
    { length: Math.max(0, scroll.last - scroll.first + 1) },
    (_, index) => scroll.first + index,
  );

  const lineAt = (row: number) => (row < count ? (data?.rows[row - data.offset] as GroupLine | undefined) : undefined);
  const isOuter = (line: GroupLine | undefined): line is GroupLine =>
    !!line && line.group.path.length < pivot.rows.length;
  const cellAt = (row: number, col: number): Partial<PivotCell> | null | undefined => {
    const across = Math.floor(col / measures.length);
    const line = lineAt(row);
    if (row === count) return across in combinations ? data?.pivot?.totals[across] : whole;
    return across in combinations
      ? line?.cells?.[across]
      : line && { count: line.group.count, aggregates: line.aggregates };
  };
  const showRows = (row: number, col: number) => {
    if (!cellAt(row, col)) return;
    const paired = (names: string[], values: Value[] = []) =>
      values.map((value, level) => ({ name: names[level] ?? "", value }));
    const groups = [
      ...paired(pivot.rows, lineAt(row)?.group.path),
      ...paired(pivot.columns, combinations[Math.floor(col / measures.length)]),
    ];
    grid.show(<CellRows groups={groups} />);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { row, col } = cursor;
    const far = isCommand(event);
    const page = Math.max(1, Math.floor(viewport / rowHeight));
    const [back, on] = [{ col: far ? -1 : col - 1 }, { col: far ? figures : col + 1 }];
    const moves: Record<string, Partial<typeof cursor>> = {
      ArrowUp: { row: far ? 0 : row - 1 },
      ArrowDown: { row: far ? count - 1 : row + 1 },
      ArrowLeft: rtl ? on : back,
      ArrowRight: rtl ? back : on,
      PageUp: { row: row - page },
      PageDown: { row: row + page },
      Home: { row: far ? 0 : row, col: -1 },
      End: { row: far ? count - 1 : row, col: figures },
    };
    const move = event.altKey ? undefined : moves[event.key];
    const line = lineAt(row);
    if (move) reveal({ row: clamp(move.row ?? row, 0, count), col: clamp(move.col ?? col, -1, figures - 1) });
    else if (event.key !== "Enter" && event.key !== " ") return;
    else if (col < 0 && isOuter(line)) toggle(line.group.path);
    else showRows(row, col);
    event.preventDefault();
  };
  const reveal = (to: typeof cursor) => {
    setCursor(to);
    if (to.row < count) scroll.reveal(to.row);
    const element = scroller.current;
    if (!element) return;
    const start = Math.max(0, to.col) * cellWidth;
    const left = Math.min(start, Math.max(leadWidth + start + cellWidth - size.width, Math.abs(element.scrollLeft)));
    element.scrollLeft = rtl ? -left : left;
  };

  const draw = (row: number) => {
    const line = lineAt(row);
    const isTotal = row === count;
    const path = line?.group.path ?? [];
    const interactive = (col: number) => {
      const active = row === cursor.row && col === cursor.col;
      const onClick = () => {
        setCursor({ row, col });
        if (col < 0 && isOuter(line)) toggle(path);
        else showRows(row, col);
      };
      return { id: active ? id : undefined, "data-active": active ? "" : undefined, onClick };
    };
    return (
      <div
        key={line ? `:${line.id}` : isTotal ? "total" : row}
        className={`lg-row ${isTotal ? "lg-pivot-total" : line ? "" : "lg-skeleton"}`}
        role="row"
        style={isTotal ? undefined : { top: geometry.offsetOf(row) - scroll.shift }}
        aria-rowindex={headerRows(pivot) + row + 1}
        aria-level={pivot.rows.length > 1 && line ? path.length : undefined}
        aria-expanded={isOuter(line) ? line.group.expanded : undefined}
      >
        <div {...leading(layout)} {...interactive(-1)} role="rowheader">
          {path.length > 1 && (
            <span style={{ flex: `0 0 ${(path.length - 1) * INDENT + (isOuter(line) ? 0 : 12)}px` }} />
          )}
          {isOuter(line) && (
            <CellButton
              className="lg-twisty"
              icon={ChevronRight}
              label={t(line.group.expanded ? "collapse" : "expand")}
              aria-expanded={line.group.expanded}
              onMouseDown={(event) => event.preventDefault()}
            />
          )}
          <bdi className="lg-text">
            {isTotal ? t("total") : line ? groupText(grid, line.group.column, line.group.value) : t("loading")}
          </bdi>
        </div>
        {drawn.map((col) => {
          const measure = measures[col % measures.length] as Measure;
          const across = combinations[Math.floor(col / measures.length)];
          return (
            <Figure
              key={JSON.stringify([across, measure])}
              {...placed(layout, col)}
              {...interactive(col)}
              data-total={across ? undefined : ""}
            >
              {figureText(grid, measure, figureOf(measure, cellAt(row, col)))}
            </Figure>
          );
        })}
      </div>
    );
  };

  const sizes = { "--lg-width": `${leadWidth + figures * cellWidth}px`, "--lg-row": `${rowHeight}px` } as CSSProperties;
  return (
    <>
      {/* biome-ignore lint/a11y: the role is grid or treegrid */}
      <div
        ref={scroller}
        className="lg-table"
        style={sizes}
        role={pivot.rows.length > 1 ? "treegrid" : "grid"}
        tabIndex={0}
        aria-label={t("pivot")}
        aria-readonly
        aria-busy={loading}
        aria-rowcount={headerRows(pivot) + count + 1}
        aria-colcount={figures + 1}
        aria-activedescendant={id}
        onKeyDown={onKeyDown}
      >
        <div ref={head} className="lg-head" role="rowgroup">
          <PivotHeader pivot={pivot} layout={layout} />
        </div>
        <div className="lg-body" role={count > 0 ? "rowgroup" : undefined} style={{ height: geometry.height }}>
          {withCursor(onScreen, cursor.row, count).map(draw)}
        </div>
        <div ref={foot} className="lg-foot" role="rowgroup">
          {draw(count)}
        </div>
      </div>
      {data?.pivot?.more && (
        <p className="lg-pivot-note" role="status">
          {t("morePivotColumns", { count: combinations.length })}
        </p>
      )}
      {error ? (
        <div className="lg-no-rows">
          <Failure error={error} retry={refresh} />
        </div>
      ) : (
        <NoRows />
      )}
    </>
  );
}

function Figure({ children, ...props }: { children: string }): ReactNode {
  return (
    <div {...props} role="gridcell" data-align="end" data-flash={useFlash(children)}>
      {children && <bdi className="lg-text">{children}</bdi>}
    </div>
  );
}
