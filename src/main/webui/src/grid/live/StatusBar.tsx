import { Pause, Play } from "lucide-react";
import { useGrid } from "../context.js";
import { Pager } from "../rows/Pager.js";
import { isFiltered } from "../state/query.js";
import { IconButton } from "../ui/controls.js";
import { useLive } from "./LiveProvider.js";

const REASONS = {
  database: "staleDatabase",
  replication: "staleReplication",
  query: "staleQuery",
  network: "staleNetwork",
} as const;

export function StatusBar() {
  const { state, update, table, t, format } = useGrid();
  const { data, status, stale, pageSize } = useLive();
  const shown = status === "live" && state.paused ? "paused" : status;
  const about = (count: number, estimated?: boolean) => `${estimated ? "~" : ""}${format.count(count)}`;
  return (
    <div className="lg-status">
      <span className="lg-connection" data-status={shown} title={table.note ?? undefined} role="status">
        {t(shown)}
        {stale && `: ${t(REASONS[stale.reason] ?? "staleQuery")}`}
      </span>
      <IconButton
        icon={state.paused ? Play : Pause}
        label={t(state.paused ? "resume" : "pause")}
        onPress={() => update({ paused: !state.paused })}
      />
      {data && (
        <span className="lg-count">
          {isFiltered(state)
            ? t("someOf", {
                some: about(data.total, data.totalEstimated),
                all: about(data.unfiltered, data.unfilteredEstimated),
              })
            : `${data.totalEstimated ? "~" : ""}${t("rows", { count: data.total })}`}
        </span>
      )}
      {pageSize !== undefined && <Pager pageSize={pageSize} />}
    </div>
  );
}
