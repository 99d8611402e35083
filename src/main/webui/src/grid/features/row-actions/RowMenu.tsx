import {
  ArrowDown,
  ArrowDownToLine,
  ArrowUp,
  ArrowUpToLine,
  CopyPlus,
  Ellipsis,
  Eye,
  ListCollapse,
  Pencil,
  PinOff,
  Trash2,
} from "lucide-react";
import type { RefObject } from "react";
import type { Row } from "../../../client/index.js";
import { toggled } from "../../../common/collections.js";
import { CellButton } from "../../../common/ui/controls.js";
import { lazy } from "../../../common/ui/lazy.js";
import { type Grid, useGrid } from "../../core/context.js";
import { Divider, Item, Menu } from "../../core/overlays/overlays.js";
import { canReorder } from "../row-reordering/canReorder.js";
import { stepRow } from "../row-reordering/moveRow.js";
import { usePasses } from "../rules/RulesProvider.js";
import { openSheet } from "../sheet/openSheet.js";
import type { TableModel } from "../table/useTableModel.js";
import { inlineActions, rowActions } from "./actions.js";

const DeleteRow = lazy(async () => (await import("../editing/BulkDialogs.js")).DeleteRow);

/** Undefined for cards, whose menu lacks the items that need a table. */
type Model = RefObject<TableModel> | undefined;

export function openRowMenu(grid: Grid, row: Row, anchor: Element, model?: Model): void {
  grid.show(<RowMenu row={row} anchor={anchor} model={model} />);
}

export function RowButtons({ row, inline, model }: { row: Row; inline: boolean; model: Model }) {
  const grid = useGrid();
  const conditional = inline && grid.table.settings.actions?.some((action) => action.inline && action.when);
  const passes = usePasses(!!conditional);
  return (
    <>
      {inline &&
        inlineActions(grid, passes).map((action) => {
          const reason = action.disabled?.(row);
          const run = () =>
            Promise.resolve()
              .then(() => (reason ? grid.notify(reason) : action.run(row)))
              .catch(grid.fail);
          return (
            <button
              key={action.label}
              type="button"
              className="lg-mini lg-inline-action"
              style={{ width: action.width }}
              tabIndex={-1}
              aria-label={action.label}
              aria-disabled={!!reason}
              title={reason ?? action.label}
              onClick={run}
            >
              {action.icon ?? action.label}
            </button>
          );
        })}
      <CellButton
        icon={Ellipsis}
        label={grid.t("rowMenu")}
        aria-haspopup="menu"
        onClick={(event) => openRowMenu(grid, row, event.currentTarget, model)}
      />
    </>
  );
}

function RowMenu({ row, anchor, model }: { row: Row; anchor: Element; model: Model }) {
  const grid = useGrid();
  const { state, update, features, table, show, t } = grid;
  const { top, bottom } = state.pinnedRows;
  const side = top.includes(row.id) ? "top" : bottom.includes(row.id) && "bottom";
  const pin = (to: typeof side) =>
    update({
      pinnedRows: { top: toggled(top, row.id, to === "top"), bottom: toggled(bottom, row.id, to === "bottom") },
    });
  const actions = rowActions(grid, usePasses());
  return (
    <Menu anchor={anchor} label={t("rowMenu")} placement="bottom end">
      <Item icon={Eye} label={t("view")} run={() => openSheet(grid, row)} />
      {features.edit && <Item icon={Pencil} label={t("edit")} run={() => openSheet(grid, row, "edit")} />}
      {features.edit && <Item icon={CopyPlus} label={t("duplicate")} run={() => openSheet(grid, row, "add")} />}
      {model?.current.hasDetail && (
        <Item icon={ListCollapse} label={t("details")} run={() => model.current.details.toggle(row)} />
      )}
      {actions.length > 0 && <Divider />}
      {actions.map((action) => (
        <Item
          key={action.label}
          symbol={action.icon}
          label={action.label}
          disabled={action.disabled?.(row)}
          run={() => action.run(row)}
        />
      ))}
      {model && table.key.length > 0 && (
        <>
          <Divider />
          {side !== "top" && <Item icon={ArrowUpToLine} label={t("pinTop")} run={() => pin("top")} />}
          {side !== "bottom" && <Item icon={ArrowDownToLine} label={t("pinBottom")} run={() => pin("bottom")} />}
          {side && <Item icon={PinOff} label={t("unpin")} run={() => pin(false)} />}
        </>
      )}
      {model && canReorder(grid) && (
        <Item icon={ArrowUp} label={t("moveUp")} run={() => stepRow(model.current, row, -1)} />
      )}
      {model && canReorder(grid) && (
        <Item icon={ArrowDown} label={t("moveDown")} run={() => stepRow(model.current, row, 1)} />
      )}
      {features.edit && <Divider />}
      {features.edit && <Item icon={Trash2} label={t("delete")} danger run={() => show(<DeleteRow row={row} />)} />}
    </Menu>
  );
}
