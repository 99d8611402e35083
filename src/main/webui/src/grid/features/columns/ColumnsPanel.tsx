import { Pin } from "lucide-react";
import { useState } from "react";
import { toggled } from "../../../common/collections.js";
import { fold } from "../../../common/foldText.js";
import { Button, Check, FindInput } from "../../../common/ui/controls.js";
import { Sortable } from "../../../common/ui/Sortable.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { Panel } from "../../core/overlays/overlays.js";
import { fitToContent, fitToWindow } from "../resizing/widths.js";
import { canUnfreeze, moveColumn, sideOf, unfreezeAll } from "./arrange.js";

export function ColumnsPanel({ anchor }: { anchor: Element }) {
  const grid = useGrid();
  const { data } = useLive();
  const { state, update, defaults, layout, features, t } = grid;
  const [text, setText] = useState("");
  const { start, end } = state.pinnedColumns;
  const names = [...start, ...layout.ordered.map(({ name }) => name).filter((name) => !sideOf(state, name)), ...end];
  const listed = names
    .flatMap((name) => grid.column(name) ?? [])
    .filter(({ label }) => fold(label).includes(fold(text)));
  const { columnOrder, hidden, widths, pinnedColumns } = defaults;
  return (
    <Panel anchor={anchor} label={t("columns")} placement="bottom end">
      <FindInput label={t("findColumn")} text={text} onChange={setText} />
      <Sortable
        onMove={(name, target, after) => {
          const column = grid.column(name);
          if (column) moveColumn(grid, column, target, after);
        }}
        items={listed.map(({ name, label, can }) => {
          const shown = !state.hidden.includes(name);
          const content = (
            <Check
              key={name}
              checked={shown}
              disabled={!can.hide || (shown && layout.shown.length < 2)}
              onChange={(show) => update({ hidden: toggled(state.hidden, name, !show) })}
            >
              <bdi className="lg-text">{label}</bdi>
              {sideOf(state, name) && <Pin className="lg-trailing" />}
            </Check>
          );
          return { key: name, label, locked: !can.move, content };
        })}
      />
      <div className="lg-panel-foot lg-pairs">
        {features.resize && <Button onPress={() => fitToWindow(grid)}>{t("fitWindow")}</Button>}
        {features.resize && (
          <Button
            onPress={() =>
              fitToContent(
                grid,
                layout.shown.map(({ column }) => column),
                data,
              )
            }
          >
            {t("fitContent")}
          </Button>
        )}
        <Button onPress={() => update({ hidden: state.hidden.filter((name) => !grid.column(name)?.can.hide) })}>
          {t("showAll")}
        </Button>
        <Button onPress={() => update({ columnOrder, hidden, widths, pinnedColumns })}>{t("resetColumns")}</Button>
        {canUnfreeze(grid) && <Button onPress={() => unfreezeAll(grid)}>{t("unfreezeAll")}</Button>}
      </div>
    </Panel>
  );
}
