import {
  ArrowDown,
  ArrowLeftToLine,
  ArrowRightToLine,
  ArrowUp,
  CalendarRange,
  ChartColumn,
  EyeOff,
  Funnel,
  Group,
  MoveHorizontal,
  Pencil,
  PinOff,
  RotateCcw,
  Sigma,
  Snowflake,
  Sun,
  Trash2,
  Ungroup,
  X,
} from "lucide-react";
import { lazy } from "../../../common/ui/lazy.js";
import { type GridColumn, isInFamily, shownBy } from "../../core/columns/column.js";
import { type Grid, useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { Divider, Item, Menu, Submenu } from "../../core/overlays/overlays.js";
import { withRowSort } from "../../core/state/query.js";
import { openFilter } from "../filtering/openFilter.js";
import { groupBy } from "../grouping/expansion.js";
import { fitToContent, resetWidth } from "../resizing/widths.js";
import { TotalChoices } from "../totals/FooterRow.js";
import { canUnfreeze, freezeUpTo, pinColumn, sideOf, unfreezeAll } from "./arrange.js";

const Statistics = lazy(async () => (await import("../totals/Statistics.js")).Statistics);
const ColumnDialog = lazy(async () => (await import("../computed/ColumnDialog.js")).ColumnDialog);
const RemoveColumn = lazy(async () => (await import("../computed/ColumnDialog.js")).RemoveColumn);

export function openHeaderMenu(grid: Grid, column: GridColumn, anchor: Element): void {
  grid.show(<HeaderMenu column={column} anchor={anchor} />);
}

function HeaderMenu({ column, anchor }: { column: GridColumn; anchor: Element }) {
  const grid = useGrid();
  const { data } = useLive();
  const { state, update, t, features, layout, rtl } = grid;
  const { can, name } = column;
  const side = sideOf(state, name);
  const shown = shownBy(column);
  const isOwn = (other: string) => isInFamily(column, other);
  const grouped = state.groupBy.some(isOwn);
  const formula = features.computed && (column.expression ? features.settings : column.computed && !column.link);
  const [toStart, toEnd] = rtl ? [ArrowRightToLine, ArrowLeftToLine] : [ArrowLeftToLine, ArrowRightToLine];
  return (
    <Menu anchor={anchor} label={t("menuOf", { name: column.label })}>
      {formula && (
        <Item icon={Pencil} label={t("editColumn")} run={() => grid.show(<ColumnDialog column={column} />)} />
      )}
      {formula && (
        <Item icon={Trash2} label={t("removeColumn")} run={() => grid.show(<RemoveColumn column={column} />)} />
      )}
      {formula && <Divider />}
      <Item
        icon={ArrowUp}
        label={t("sortAscending")}
        disabled={!can.sort}
        run={() => update({ sort: withRowSort(state, [{ id: shown.name, desc: false }]) })}
      />
      <Item
        icon={ArrowDown}
        label={t("sortDescending")}
        disabled={!can.sort}
        run={() => update({ sort: withRowSort(state, [{ id: shown.name, desc: true }]) })}
      />
      {can.sort && state.sort.some(({ id }) => isOwn(id)) && (
        <Item icon={X} label={t("clearSort")} run={() => update({ sort: state.sort.filter(({ id }) => !isOwn(id)) })} />
      )}
      <Divider />
      <Item icon={Funnel} label={t("filter")} disabled={!can.filter} run={() => openFilter(grid, shown, anchor)} />
      <Item
        icon={grouped ? Ungroup : Group}
        label={t(grouped ? "ungroup" : "groupByThis")}
        disabled={!can.group}
        run={() =>
          grouped ? update({ groupBy: state.groupBy.filter((other) => !isOwn(other)) }) : groupBy(grid, column)
        }
      />
      {column.periods && can.group && (
        <Submenu item={<Item icon={CalendarRange} label={t("groupByPeriod")} />}>
          {column.periods.map((other) => (
            <Item key={other.name} label={t(`period.${other.period ?? "day"}`)} run={() => groupBy(grid, other)} />
          ))}
        </Submenu>
      )}
      {features.totals && !column.display && (
        <Submenu item={<Item icon={Sigma} label={t("total")} />}>
          <TotalChoices column={column} />
        </Submenu>
      )}
      {features.totals && !column.display && (
        <Item
          icon={ChartColumn}
          label={t("statistics")}
          run={() => grid.show(<Statistics column={shown} anchor={anchor} />)}
        />
      )}
      <Divider />
      {side !== "start" && (
        <Item icon={toStart} label={t("pinStart")} disabled={!can.pin} run={() => pinColumn(grid, column, "start")} />
      )}
      {side !== "end" && (
        <Item icon={toEnd} label={t("pinEnd")} disabled={!can.pin} run={() => pinColumn(grid, column, "end")} />
      )}
      {side && <Item icon={PinOff} label={t("unpin")} disabled={!can.pin} run={() => pinColumn(grid, column, false)} />}
      <Item
        icon={Snowflake}
        label={t("freeze")}
        disabled={!can.pin || side === "end"}
        run={() => freezeUpTo(grid, column)}
      />
      {canUnfreeze(grid) && <Item icon={Sun} label={t("unfreezeAll")} run={() => unfreezeAll(grid)} />}
      <Divider />
      <Item
        icon={MoveHorizontal}
        label={t("fitContent")}
        disabled={!can.resize}
        run={() => fitToContent(grid, [column], data)}
      />
      {Object.hasOwn(state.widths, name) && (
        <Item icon={RotateCcw} label={t("resetWidth")} disabled={!can.resize} run={() => resetWidth(grid, column)} />
      )}
      <Item
        icon={EyeOff}
        label={t("hide")}
        disabled={!can.hide || layout.shown.length < 2}
        run={() => update({ hidden: [...state.hidden, name] })}
      />
    </Menu>
  );
}
