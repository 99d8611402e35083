import { memo, type ReactNode, useMemo, useRef, useState } from "react";
import { Cards } from "./cards/Cards.js";
import { createFormatter } from "./cells/formatter.js";
import { buildColumns } from "./columns/model.js";
import { useColumnLayout } from "./columns/useColumnLayout.js";
import { type Grid, GridContext, useGrid } from "./context.js";
import { WritesProvider } from "./edit/writes.js";
import { Chips } from "./filter/Chips.js";
import { FacetPanel } from "./filter/FacetPanel.js";
import { GroupBar } from "./group/GroupBar.js";
import { Announcements } from "./live/Announcements.js";
import { LiveProvider } from "./live/LiveProvider.js";
import { StatusBar } from "./live/StatusBar.js";
import { ALL_FEATURES } from "./props.js";
import { TableView } from "./rows/TableView.js";
import { SelectionBar } from "./select/SelectionBar.js";
import { linesQuery, matchQuery } from "./state/query.js";
import { useGridState } from "./state/useGridState.js";
import { Boundary } from "./states/Boundary.js";
import { ErrorBanner } from "./states/RowStates.js";
import { Toolbar } from "./toolbar/Toolbar.js";
import { useSurroundings } from "./ui/Surface.js";
import { ViewTabs } from "./views/ViewTabs.js";

type Given = Pick<Grid, "props" | "client" | "table" | "setTable" | "views" | "setViews">;

export function GridProvider({ props, client, table, setTable, views, setViews }: Given) {
  const surroundings = useSurroundings();
  const { locale, t } = surroundings;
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
  const layout = useColumnLayout(columns, store);
  const [overlay, setOverlay] = useState<{ node: ReactNode; key: number }>({ node: null, key: 0 });
  const scroller = useRef<HTMLDivElement>(null);

  const grid = useMemo<Grid>(() => {
    const show = (node: ReactNode) => setOverlay(({ key }) => ({ node, key: key + 1 }));
    const byName = new Map(columns.map((column) => [column.name, column]));
    return {
      ...surroundings,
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
      matching: matchQuery(store.state, timeZone),
      lines: linesQuery(store.state, columns, timeZone),
    };
  }, [
    surroundings,
    store,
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
    timeZone,
  ]);

  // An overlay closes only itself, and not one that has taken its place meanwhile.
  const inOverlay = useMemo<Grid>(
    () => ({ ...grid, close: () => setOverlay((open) => (open.key === overlay.key ? { ...open, node: null } : open)) }),
    [grid, overlay.key],
  );

  return (
    <GridContext value={grid}>
      <LiveProvider>
        <WritesProvider>
          <Boundary onRetry={grid.close}>
            <Frame />
            <GridContext key={overlay.key} value={inOverlay}>
              {overlay.node}
            </GridContext>
          </Boundary>
        </WritesProvider>
      </LiveProvider>
    </GridContext>
  );
}

const Frame = memo(function Frame() {
  const { features, state, props } = useGrid();
  return (
    <div className="lg-frame" data-density={state.density}>
      {props.caption && <div className="lg-caption">{props.caption}</div>}
      {features.views && <ViewTabs />}
      <div className="lg-controls">
        {features.toolbar && <Toolbar />}
        {features.filter && <Chips />}
        {features.group && state.display === "table" && <GroupBar />}
      </div>
      <ErrorBanner />
      <div className="lg-middle">
        {features.filter && state.facets && <FacetPanel />}
        <div className="lg-stage">
          {state.display === "table" ? <TableView /> : <Cards key={state.display} />}
          {features.select && <SelectionBar />}
        </div>
      </div>
      {features.statusBar && <StatusBar />}
      <Announcements />
    </div>
  );
});
