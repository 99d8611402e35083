import { ArrowDownWideNarrow, ChevronsDownUp, ChevronsUpDown, Group, X } from "lucide-react";
import { toggled } from "../../../common/collections.js";
import { Button } from "../../../common/ui/controls.js";
import { PeriodSelect, sourceKeys, useSourceLabel } from "../../core/columns/PeriodSelect.js";
import { useGrid } from "../../core/context.js";
import { Panel } from "../../core/overlays/overlays.js";
import { GroupOrder } from "./GroupOrder.js";

/**
 * With no groups, the bar appears only while a column is dragged. It covers the toolbar, so that the layout does not
 * shift.
 */
export function GroupBar() {
  const { state, update, column, features, show, t } = useGrid();
  const labelOf = useSourceLabel();
  const keys = sourceKeys(state.groupBy, column);
  const nested = state.groupBy.length > 0 || !!state.tree;
  return (
    <div className="lg-group-bar" data-drop="column" data-idle={nested ? undefined : ""}>
      <Group />
      {state.groupBy.map((name, level) => (
        <span key={keys[level]} className="lg-chip">
          <bdi className="lg-chip-text">{labelOf(name)}</bdi>
          <GroupPeriod name={name} />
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

export function GroupPeriod({ name }: { name: string }) {
  const { state, update } = useGrid();
  const swap = (next: string) => [...new Set(state.groupBy.map((other) => (other === name ? next : other)))];
  return <PeriodSelect name={name} onChange={(next) => update({ groupBy: swap(next) })} />;
}
