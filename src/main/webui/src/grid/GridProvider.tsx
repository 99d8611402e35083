import { memo, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { ErrorBoundary } from "../common/ui/ErrorBoundary.js";
import { useUi } from "../common/ui/UiRoot.js";
import { buildColumns } from "./core/columns/column.js";
import { useColumnLayout } from "./core/columns/useColumnLayout.js";
import { type Grid, GridContext, useGrid } from "./core/context.js";
import { LiveProvider } from "./core/live/LiveProvider.js";
import { ALL_FEATURES } from "./core/props.js";
import { linesQuery, matchQuery } from "./core/state/query.js";
import { useGridState } from "./core/state/useGridState.js";
import { createFormatter } from "./core/values/formatter.js";
import { Cards } from "./features/cards/Cards.js";
import { WritesProvider } from "./features/editing/WritesProvider.js";
import { FacetPanel } from "./features/facets/FacetPanel.js";
import { FilterChips } from "./features/filtering/FilterChips.js";
import { GroupBar } from "./features/grouping/GroupBar.js";
import { AutoWidths } from "./features/resizing/AutoWidths.js";
import { toServerSearch } from "./features/search/toServerSearch.js";
import { SelectionBar } from "./features/selection/SelectionBar.js";
import { GridShortcuts } from "./features/shortcuts/GridShortcuts.js";
import { Announcements } from "./features/status/Announcements.js";
import { ErrorBanner } from "./features/status/rowNotices.js";
import { StatusBar } from "./features/status/StatusBar.js";
import { TableView } from "./features/table/TableView.js";
import { Toolbar } from "./features/toolbar/Toolbar.js";
import { ViewTabs } from "./features/views/ViewTabs.js";

/** React Aria restores the focus within a frame or two after an overlay closes. */
const FOCUS_RETURN_MS = 80;

type Given = Pick<Grid, "props" | "client" | "table" | "setTable" | "views" | "setViews">;

export function GridProvider({ props, client, table, setTable, views, setViews }: Given) {
  const ui = useUi();
  const { locale, t } = ui;
  const timeZone = useMemo(() => props.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone, [props.timeZone]);
  const format = useMemo(() => createFormatter(locale, timeZone, t), [locale, timeZone, t]);
  const features = useMemo(() => {
    const chosen = { ...ALL_FEATURES, ...props.features };
    const keyed = table.key.length > 0;
    return { ...chosen, select: chosen.select && keyed, edit: chosen.edit && keyed && table.writable };
  }, [props.features, table]);
  const columns = useMemo(
    () => buildColumns(table, features, props.extensions, props.displayColumns),
    [table, features, props.extensions, props.displayColumns],
  );
  const store = useGridState(props, table, columns, views);
  const [fitted, setFitted] = useState<Record<string, number>>({});
  const layout = useColumnLayout(columns, store, fitted);
  const search = useMemo(
    () => toServerSearch(store.state.search, columns, format),
    [store.state.search, columns, format],
  );
  const [overlay, setOverlay] = useState<{ node: ReactNode; key: number }>({ node: null, key: 0 });
  const scroller = useRef<HTMLDivElement>(null);

  const grid = useMemo<Grid>(() => {
    const show = (node: ReactNode) => setOverlay(({ key }) => ({ node, key: key + 1 }));
    const byName = new Map(columns.map((column) => [column.name, column]));
    const matching = matchQuery(store.state, search.text, timeZone);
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
  }, [ui, store, props, features, client, table, setTable, views, setViews, columns, layout, format, search, timeZone]);

  // An overlay closes only itself, and not one that has taken its place meanwhile.
  const inOverlay = useMemo<Grid>(
    () => ({ ...grid, close: () => setOverlay((open) => (open.key === overlay.key ? { ...open, node: null } : open)) }),
    [grid, overlay.key],
  );

  // What opened a dialog may be gone when it closes, as a deleted row is. The rows then take the focus.
  useEffect(() => {
    if (overlay.node || overlay.key === 0) return;
    const rescue = () => document.activeElement === document.body && scroller.current?.focus({ preventScroll: true });
    const timer = setTimeout(rescue, FOCUS_RETURN_MS);
    return () => clearTimeout(timer);
  }, [overlay]);

  return (
    <GridContext value={grid}>
      <LiveProvider>
        <WritesProvider>
          <ErrorBoundary onRetry={grid.close}>
            <Frame />
            <AutoWidths onFit={setFitted} />
            <GridContext key={overlay.key} value={inOverlay}>
              {overlay.node}
            </GridContext>
          </ErrorBoundary>
        </WritesProvider>
      </LiveProvider>
    </GridContext>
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
        {features.group && state.display === "table" && <GroupBar />}
      </div>
      <ErrorBanner />
      <div className="lg-middle">
        {features.filter && state.facets && <FacetPanel />}
        <div className="lg-stage">
          {state.display === "table" ? <TableView /> : <Cards key={`${state.display}:${state.density}`} />}
          {features.select && <SelectionBar />}
        </div>
      </div>
      {features.statusBar && <StatusBar />}
      <Announcements />
      <GridShortcuts frame={frame} />
    </div>
  );
});
