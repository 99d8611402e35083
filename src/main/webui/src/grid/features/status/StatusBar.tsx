import { Pause, Play } from "lucide-react";
import { IconButton } from "../../../common/ui/controls.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { isFiltered } from "../../core/state/query.js";
import { Pager } from "../pagination/Pager.js";

const REASONS = {
  database: "staleDatabase",
  replication: "staleReplication",
  query: "staleQuery",
  network: "staleNetwork",
} as const;

export function StatusBar() {
  const { state, update, table, props, t, format } = useGrid();
  const { data, error, status, stale, pageSize } = useLive();
  // The socket may be well while the query fails, and its rows then stand still.
  const shown = status !== "live" ? status : error ? "stale" : state.paused ? "paused" : status;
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
          {isFiltered(state) && !props.where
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
