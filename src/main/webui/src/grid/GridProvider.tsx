import { memo, type ReactNode, useCallback, useContext, useEffect, useMemo, useRef, useState } from "react";
import { ErrorBoundary } from "../common/ui/ErrorBoundary.js";
import { lazy } from "../common/ui/lazy.js";
import { useUi } from "../common/ui/UiRoot.js";
import { familyOf } from "./core/columns/column.js";
import { allColumns, type ColumnOptions } from "./core/columns/computedColumns.js";
import { useColumnLayout } from "./core/columns/useColumnLayout.js";
import { type Grid, GridContext, useGrid } from "./core/context.js";
import { LiveProvider } from "./core/live/LiveProvider.js";
import { ALL_FEATURES } from "./core/props.js";
import { linesQuery, matchQuery } from "./core/state/query.js";
import type { ColumnsWith } from "./core/state/savedView.js";
import { useGridState } from "./core/state/useGridState.js";
import { createFormatter } from "./core/values/formatter.js";
import { ComputedTypes } from "./features/computed/ComputedTypes.js";
import { WritesProvider } from "./features/editing/WritesProvider.js";
import { FilterChips } from "./features/filtering/FilterChips.js";
import { GroupBar } from "./features/grouping/GroupBar.js";
import { Covered } from "./features/links/Trail.js";
import { AutoWidths } from "./features/resizing/AutoWidths.js";
import { RulesProvider } from "./features/rules/RulesProvider.js";
import { toServerSearch } from "./features/search/toServerSearch.js";
import { SelectionBar } from "./features/selection/SelectionBar.js";
import { GridShortcuts } from "./features/shortcuts/GridShortcuts.js";
import { Announcements } from "./features/status/Announcements.js";
import { ErrorBanner } from "./features/status/rowNotices.js";
import { StatusBar } from "./features/status/StatusBar.js";
import { TableView } from "./features/table/TableView.js";
import { Toolbar } from "./features/toolbar/Toolbar.js";
import { ViewTabs } from "./features/views/ViewTabs.js";

const Cards = lazy(async () => (await import("./features/cards/Cards.js")).Cards);
const FacetPanel = lazy(async () => (await import("./features/facets/FacetPanel.js")).FacetPanel);
const ChartView = lazy(async () => (await import("./features/chart/ChartView.js")).ChartView);
const PivotView = lazy(async () => (await import("./features/pivot/PivotView.js")).PivotView);
const OpenRow = lazy(async () => (await import("./features/sheet/RowView.js")).OpenRow);

/** React Aria restores the focus within a frame or two after an overlay closes. */
const FOCUS_RETURN_MS = 80;

type Given = Pick<Grid, "props" | "client" | "table" | "setTable" | "views" | "setViews" | "Nested">;

export function GridProvider({ props, client, table, setTable, views, setViews, Nested }: Given) {
  const ui = useUi();
  const { locale, t } = ui;
  const timeZone = useMemo(() => props.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone, [props.timeZone]);
  const format = useMemo(() => createFormatter(locale, timeZone, t), [locale, timeZone, t]);
  const features = useMemo(() => {
    const chosen = { ...ALL_FEATURES, ...props.features };
    const keyed = table.key.length > 0;
    return { ...chosen, select: chosen.select && keyed, edit: chosen.edit && keyed && table.writable };
  }, [props.features, table]);
  const { extensions, displayColumns } = props;
  const [types, setTypes] = useState<ColumnOptions["types"]>({});
  const columnsOf = useCallback<Grid["columnsOf"]>(
    (described, computed = {}, known = {}) =>
      allColumns(described, computed, { features, extensions, displayColumns, types: { ...types, ...known }, t }),
    [features, extensions, displayColumns, types, t],
  );
  const columnsWith = useCallback<ColumnsWith>((computed) => columnsOf(table, computed), [columnsOf, table]);
  const store = useGridState(props, table, columnsWith, views);
  const columns = useMemo(() => columnsWith(store.state.computed), [columnsWith, store.state.computed]);
  const [fitted, setFitted] = useState<Record<string, number>>({});
  const layout = useColumnLayout(columns, store, fitted);
  const search = useMemo(
    () => toServerSearch(store.state.search, columns, format),
    [store.state.search, columns, format],
  );
  const [overlay, setOverlay] = useState<{ node: ReactNode; key: number }>({ node: null, key: 0 });
  const away = useContext(Covered);
  const scroller = useRef<HTMLDivElement>(null);

  const grid = useMemo<Grid>(() => {
    const show = (node: ReactNode) => setOverlay(({ key }) => ({ node, key: key + 1 }));
    const byName = new Map(columns.flatMap(familyOf).map((column) => [column.name, column]));
    const matching = { ...matchQuery(store.state, columns, search.text, props.where), timeZone };
    return {
      ...ui,
      ...store,
      props,
      features,
      client,
      table,
      setTable,
      views,
      setViews,
      columns,
      columnsOf,
      Nested,
      layout,
      format,
      scroller,
      show,
      close: () => show(null),
      column: (name) => (name === undefined ? undefined : byName.get(name)),
      search,
      matching,
      lines: linesQuery(store.state, columns, matching),
    };
  }, [
    ui,
    store,
    props,
    features,
    client,
    table,
    setTable,
    views,
    setViews,
    columns,
    columnsOf,
    Nested,
    layout,
    format,
    search,
    timeZone,
  ]);

  // An overlay closes only itself, and not one that has taken its place meanwhile.
  const inOverlay = useMemo<Grid>(
    () => ({ ...grid, close: () => setOverlay((open) => (open.key === overlay.key ? { ...open, node: null } : open)) }),
    [grid, overlay.key],
  );

  // What opened a dialog may be gone when it closes, as a deleted row is. The rows then take the focus.
  const covered = !!overlay.node || !!store.state.row;
  const wasCovered = useRef(false);
  useEffect(() => {
    const closed = wasCovered.current && !covered;
    wasCovered.current = covered;
    if (!closed) return;
    const rescue = () => document.activeElement === document.body && scroller.current?.focus({ preventScroll: true });
    const timer = setTimeout(rescue, FOCUS_RETURN_MS);
    return () => clearTimeout(timer);
  }, [covered]);

  return (
    <GridContext.Provider value={grid}>
      <LiveProvider>
        <WritesProvider>
          <ErrorBoundary onRetry={grid.close}>
            <RulesProvider>
              <Frame />
              <AutoWidths onFit={setFitted} />
              {columns.some(({ computed, link }) => computed !== undefined && !link) && (
                <ComputedTypes onTypes={setTypes} />
              )}
              {store.state.row && !away && <OpenRow key={JSON.stringify(store.state.row)} cells={store.state.row} />}
              <GridContext.Provider key={overlay.key} value={inOverlay}>
                {!away && overlay.node}
              </GridContext.Provider>
            </RulesProvider>
          </ErrorBoundary>
        </WritesProvider>
      </LiveProvider>
    </GridContext.Provider>
  );
}

const Frame = memo(function Frame() {
  const { features, state, props } = useGrid();
  const frame = useRef<HTMLDivElement>(null);
  return (
    <div className="lg-frame" ref={frame} data-density={state.density}>
      {props.caption && <div className="lg-caption">{props.caption}</div>}
      {features.views && <ViewTabs />}
      <div className="lg-controls">
        {features.toolbar && <Toolbar />}
        {features.filter && <FilterChips />}
        {features.group && state.display === "table" && !state.pivot && <GroupBar />}
      </div>
      <ErrorBanner />
      <div className="lg-middle">
        {features.filter && state.facets && <FacetPanel />}
        <div className="lg-main">
          {state.chart && <ChartView chart={state.chart} />}
          {state.pivot ? (
            <PivotView pivot={state.pivot} />
          ) : (
            <div className="lg-stage">
              {state.display === "table" ? <TableView /> : <Cards key={`${state.display}:${state.density}`} />}
              {features.select && <SelectionBar />}
            </div>
          )}
        </div>
      </div>
      {features.statusBar && <StatusBar />}
      <Announcements />
      <GridShortcuts frame={frame} />
    </div>
  );
});
