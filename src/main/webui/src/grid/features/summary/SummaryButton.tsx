import { ChartColumn, Grid2x2 } from "lucide-react";
import { useRef } from "react";
import { Button } from "../../../common/ui/controls.js";
import { useGrid } from "../../core/context.js";
import { sanitize } from "../../core/state/sanitize.js";
import type { GridState } from "../../core/state/state.js";

/** Shows or hides the pivot or the chart. It comes back as it was left, unless the rows are grouped otherwise now. */
export function SummaryButton({ kind }: { kind: "pivot" | "chart" }) {
  const grid = useGrid();
  const { state, columns, update, t } = grid;
  const shape = JSON.stringify([state.view, state.groupBy, kind === "chart" && state.pivot]);
  const last = useRef<{ shape: string; state: Partial<GridState> }>(undefined);
  if (state[kind]) last.current = { shape, state: { [kind]: state[kind] } };

  const toggle = async () => {
    if (state[kind]) return update({ [kind]: null });
    const kept = last.current?.shape === shape ? sanitize(last.current.state, columns)[kind] : undefined;
    const { suggestChart, suggestPivot } = await import("./suggest.js");
    update({ [kind]: kept ?? (await (kind === "chart" ? suggestChart : suggestPivot)(grid)) });
  };
  return (
    <Button
      className="lg-tool"
      icon={kind === "chart" ? ChartColumn : Grid2x2}
      aria-pressed={!!state[kind]}
      onPress={() => toggle().catch(grid.fail)}
    >
      <span className="lg-tool-label">{t(kind)}</span>
    </Button>
  );
}
