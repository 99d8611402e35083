import { ArrowDownWideNarrow, ChevronsDownUp, ChevronsUpDown, Group, X } from "lucide-react";
import { moved, toggled } from "../../../common/collections.js";
import { Button, Check, IconButton, Select } from "../../../common/ui/controls.js";
import { Sortable } from "../../../common/ui/Sortable.js";
import { useGrid } from "../../core/context.js";
import { Panel } from "../../core/overlays/overlays.js";
import { groupBy } from "./expansion.js";
import { GroupOrder } from "./GroupOrder.js";

/**
 * With no groups, the bar appears only while a column is dragged. It covers the toolbar, so that the layout does not
 * shift.
 */
export function GroupBar() {
  const { state, update, column, features, show, t } = useGrid();
  const nested = state.groupBy.length > 0 || !!state.tree;
  return (
    <div className="lg-group-bar" data-drop="column" data-idle={nested ? undefined : ""}>
      <Group />
      {state.groupBy.map((name) => (
        <span key={name} className="lg-chip">
          <bdi className="lg-chip-text">{column(name)?.label}</bdi>
          <button
            type="button"
            className="lg-mini"
            aria-label={t("ungroupBy", { name: column(name)?.label ?? name })}
            onClick={() => update({ groupBy: toggled(state.groupBy, name) })}
          >
            <X />
          </button>
        </span>
      ))}
      <span className="lg-hint">{t("dropToGroup")}</span>
      {state.groupBy.length > 0 && features.sort && (
        <Button
          icon={ArrowDownWideNarrow}
          aria-haspopup="dialog"
          onPress={(event) =>
            show(
              <Panel anchor={event.target} label={t("orderGroups")}>
                <GroupOrder />
              </Panel>,
            )
          }
        >
          {t("orderGroups")}
        </Button>
      )}
      {nested && (
        <Button icon={ChevronsUpDown} onPress={() => update({ expanded: true })}>
          {t("expandAll")}
        </Button>
      )}
      {nested && (
        <Button icon={ChevronsDownUp} onPress={() => update({ expanded: [] })}>
          {t("collapseAll")}
        </Button>
      )}
    </div>
  );
}

export function GroupPanel({ anchor }: { anchor: Element }) {
  const grid = useGrid();
  const { state, update, columns, column, table, t } = grid;
  const { parentColumn } = table.settings;
  const unused = columns.filter(({ can, name }) => can.group && !state.groupBy.includes(name));
  return (
    <Panel anchor={anchor} label={t("group")}>
      <Sortable
        onMove={(name, target, after) => update({ groupBy: moved(state.groupBy, name, target, after) })}
        items={state.groupBy.map((name) => {
          const label = column(name)?.label ?? name;
          const content = (
            <>
              <bdi className="lg-text lg-spacer">{label}</bdi>
              <IconButton
                icon={X}
                label={t("ungroupBy", { name: label })}
                onPress={() => update({ groupBy: toggled(state.groupBy, name) })}
              />
            </>
          );
          return { key: name, label, content };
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
