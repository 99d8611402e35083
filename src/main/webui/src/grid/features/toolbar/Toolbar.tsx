import {
  ArrowUpDown,
  Columns3,
  Ellipsis,
  Funnel,
  Group,
  Keyboard,
  Link,
  type LucideIcon,
  PanelLeft,
  Plus,
  RotateCcw,
  Settings,
  SlidersHorizontal,
  SquareFunction,
} from "lucide-react";
import type { ComponentType } from "react";
import { Button, IconButton } from "../../../common/ui/controls.js";
import { lazy } from "../../../common/ui/lazy.js";
import { useGrid } from "../../core/context.js";
import { copyLink } from "../../core/copyLink.js";
import { Divider, Item, Menu } from "../../core/overlays/overlays.js";
import { ExportItems } from "../export/ExportItems.js";
import { FilterMenu } from "../filtering/FilterChips.js";
import { SearchBox } from "../search/SearchBox.js";
import { openSheet } from "../sheet/openSheet.js";
import { SummaryButton } from "../summary/SummaryButton.js";
import { UndoButtons } from "../undo/UndoButtons.js";

const SettingsDialog = lazy(async () => (await import("../settings/SettingsDialog.js")).SettingsDialog);
const ShortcutsDialog = lazy(async () => (await import("../shortcuts/ShortcutsDialog.js")).ShortcutsDialog);
const ColumnsPanel = lazy(async () => (await import("../columns/ColumnsPanel.js")).ColumnsPanel);
const SortPanel = lazy(async () => (await import("../sorting/SortPanel.js")).SortPanel);
const GroupPanel = lazy(async () => (await import("../grouping/GroupPanel.js")).GroupPanel);
const DisplayPanel = lazy(async () => (await import("./DisplayPanel.js")).DisplayPanel);
const ColumnDialog = lazy(async () => (await import("../computed/ColumnDialog.js")).ColumnDialog);

const AddColumn = () => <ColumnDialog />;

export function Toolbar() {
  const grid = useGrid();
  const { state, update, features, props, show, t, format } = grid;
  const tool = (icon: LucideIcon, label: string, Overlay: ComponentType<{ anchor: Element }>, count = 0) => (
    <Button
      className="lg-tool"
      icon={icon}
      aria-haspopup="dialog"
      data-on={count > 0 || undefined}
      onPress={(event) => show(<Overlay anchor={event.target} />)}
    >
      <span className="lg-tool-label">{label}</span>
      {count > 0 && <span className="lg-tally">{format.count(count)}</span>}
    </Button>
  );
  const isTable = state.display === "table" && !state.pivot;
  const children = (
    <>
      {features.filter && (
        <IconButton
          className="lg-flip"
          icon={PanelLeft}
          label={t("facets")}
          aria-pressed={state.facets}
          onPress={() => update({ facets: !state.facets })}
        />
      )}
      {features.search && <SearchBox />}
      {features.filter && tool(Funnel, t("filter"), FilterMenu, state.filters.filter((chip) => !chip.off).length)}
      {features.sort && tool(ArrowUpDown, t("sort"), SortPanel, state.sort.length)}
      {features.group && isTable && tool(Group, t("group"), GroupPanel, state.groupBy.length)}
      {features.pivot && <SummaryButton kind="pivot" />}
      {features.chart && <SummaryButton kind="chart" />}
      <span className="lg-spacer" />
      {features.edit && <UndoButtons />}
      {features.columns && isTable && tool(Columns3, t("columns"), ColumnsPanel)}
      {features.computed && tool(SquareFunction, t("addColumn"), AddColumn)}
      {tool(SlidersHorizontal, t("display"), DisplayPanel)}
      <IconButton
        icon={Ellipsis}
        label={t("more")}
        aria-haspopup="menu"
        onPress={(event) => show(<MoreMenu anchor={event.target} />)}
      />
      {features.edit && (
        <Button className="lg-tool" look="primary" icon={Plus} onPress={() => openSheet(grid)}>
          <span className="lg-tool-label">{t("addRow")}</span>
        </Button>
      )}
    </>
  );
  return (
    <div className="lg-toolbar">
      {props.renderers?.toolbar ? props.renderers.toolbar({ state, update, children }) : children}
    </div>
  );
}

function MoreMenu({ anchor }: { anchor: Element }) {
  const grid = useGrid();
  const { features, props, state, show, t } = grid;
  return (
    <Menu anchor={anchor} label={t("more")} placement="bottom end">
      {features.export && <ExportItems />}
      {features.export && <Divider />}
      {props.urlState && <Item icon={Link} label={t("copyLink")} run={() => copyLink(grid, grid.changes)} />}
      <Item icon={RotateCcw} label={t("resetView")} run={() => grid.openView(state.view, true)} />
      {features.settings && <Item icon={Settings} label={t("tableSettings")} run={() => show(<SettingsDialog />)} />}
      <Divider />
      <Item icon={Keyboard} label={t("keys")} run={() => show(<ShortcutsDialog />)} />
    </Menu>
  );
}
