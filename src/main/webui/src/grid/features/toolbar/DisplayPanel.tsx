import { Check } from "../../../common/ui/controls.js";
import { SegmentedControl } from "../../../common/ui/SegmentedControl.js";
import { useGrid } from "../../core/context.js";
import { Panel } from "../../core/overlays/overlays.js";

const USUAL_PAGE = 50;

export function DisplayPanel({ anchor }: { anchor: Element }) {
  const { state, update, table, features, t } = useGrid();
  const flag = (key: "rowNumbers" | "stripes" | "filterRow") => (
    <Check checked={state[key]} onChange={(on) => update({ [key]: on })}>
      {t(key)}
    </Check>
  );
  return (
    <Panel anchor={anchor} label={t("display")} placement="bottom end" className="lg-wider">
      <SegmentedControl
        label={t("layout")}
        value={state.display}
        options={["table", "cards", "masonry"]}
        onChange={(display) => update({ display })}
      />
      <SegmentedControl
        label={t("density")}
        value={state.density}
        options={["compact", "normal", "comfortable"]}
        onChange={(density) => update({ density })}
      />
      <SegmentedControl
        label={t("paging")}
        value={state.pageSize === null ? "scroll" : "pages"}
        options={["scroll", "pages"]}
        onChange={(paging) =>
          update({ pageSize: paging === "scroll" ? null : (table.settings.pageSize ?? USUAL_PAGE) })
        }
      />
      {state.pageSize !== null && (
        <Check checked={state.pager === "cursor"} onChange={(on) => update({ pager: on ? "cursor" : "numbers" })}>
          {t("cursorPager")}
        </Check>
      )}
      {state.display === "table" && (
        <div>
          {flag("rowNumbers")}
          {flag("stripes")}
          {features.filter && flag("filterRow")}
        </div>
      )}
    </Panel>
  );
}
