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
} from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../../../common/ui/controls.js";
import { useGrid } from "../../core/context.js";
import { copyLink } from "../../core/copyLink.js";
import { Divider, Item, Menu } from "../../core/overlays/overlays.js";
import { ColumnsPanel } from "../columns/ColumnsPanel.js";
import { openSheet } from "../editing/RowSheet.js";
import { ExportItems } from "../export/ExportItems.js";
import { FilterMenu } from "../filtering/FilterChips.js";
import { GroupPanel } from "../grouping/GroupBar.js";
import { SearchBox } from "../search/SearchBox.js";
import { SettingsDialog } from "../settings/SettingsDialog.js";
import { ShortcutsDialog } from "../shortcuts/ShortcutsDialog.js";
import { SortPanel } from "../sorting/SortPanel.js";
import { UndoButtons } from "../undo/UndoButtons.js";
import { DisplayPanel } from "./DisplayPanel.js";

export function Toolbar() {
  const grid = useGrid();
  const { state, update, features, props, show, t, format } = grid;
  const tool = (icon: LucideIcon, label: string, Overlay: (props: { anchor: Element }) => ReactNode, count = 0) => (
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
      {features.group && state.display === "table" && tool(Group, t("group"), GroupPanel, state.groupBy.length)}
      <span className="lg-spacer" />
      {features.edit && <UndoButtons />}
      {features.columns && state.display === "table" && tool(Columns3, t("columns"), ColumnsPanel)}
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
