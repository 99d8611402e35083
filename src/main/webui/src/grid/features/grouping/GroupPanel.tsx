import { X } from "lucide-react";
import { moved, toggled } from "../../../common/collections.js";
import { Check, IconButton, Select } from "../../../common/ui/controls.js";
import { Sortable } from "../../../common/ui/Sortable.js";
import { shownBy } from "../../core/columns/column.js";
import { sourceKeys, useSourceLabel } from "../../core/columns/PeriodSelect.js";
import { useGrid } from "../../core/context.js";
import { Panel } from "../../core/overlays/overlays.js";
import { groupBy } from "./expansion.js";
import { GroupPeriod } from "./GroupBar.js";
import { GroupOrder } from "./GroupOrder.js";

export function GroupPanel({ anchor }: { anchor: Element }) {
  const grid = useGrid();
  const { state, update, columns, column, table, t } = grid;
  const labelOf = useSourceLabel();
  const { parentColumn } = table.settings;
  const keys = sourceKeys(state.groupBy, column);
  const nameOf = (key: string) => state.groupBy[keys.indexOf(key)] ?? key;
  const unused = columns.map(shownBy).filter(({ can, name }) => can.group && !state.groupBy.includes(name));
  return (
    <Panel anchor={anchor} label={t("group")}>
      <Sortable
        onMove={(key, target, after) => update({ groupBy: moved(state.groupBy, nameOf(key), nameOf(target), after) })}
        items={state.groupBy.map((name, level) => {
          const label = column(name)?.label ?? name;
          const content = (
            <>
              <bdi className="lg-text lg-spacer">{labelOf(name)}</bdi>
              <GroupPeriod name={name} />
              <IconButton
                icon={X}
                label={t("ungroupBy", { name: label })}
                onPress={() => update({ groupBy: toggled(state.groupBy, name) })}
              />
            </>
          );
          return { key: keys[level] ?? name, label, content };
        })}
      />
      <Select
        aria-label={t("addGroup")}
        value={undefined}
        options={[[undefined, t("addGroup")], ...unused.map((other) => [other, other.label] as const)]}
        onChange={(chosen) => chosen && groupBy(grid, chosen)}
      />
      {state.groupBy.length > 0 && grid.features.sort && <GroupOrder />}
      <Check checked={state.groupFooters} onChange={(groupFooters) => update({ groupFooters })}>
        {t("groupFooters")}
      </Check>
      {parentColumn && (
        <Check
          checked={!!state.tree}
          disabled={state.groupBy.length > 0}
          onChange={(on) => update({ tree: on ? parentColumn : null })}
        >
          {t("asTree")}
        </Check>
      )}
    </Panel>
  );
}
