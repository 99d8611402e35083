import { CircleAlert, Inbox, SearchX } from "lucide-react";
import { Button } from "../../../common/ui/controls.js";
import { Failure, Notice } from "../../../common/ui/notices.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { isFiltered } from "../../core/state/query.js";
import { withWildcards } from "../search/tokens.js";

/** Stands in for the rows when there are none to show. */
export function NoRows() {
  const { state, update, openView, columns, props, t } = useGrid();
  const { data, error, refresh } = useLive();
  if (error && !data) {
    return (
      <div className="lg-no-rows">
        <Failure error={error} retry={refresh}>
          {error.status === 400 && (
            <Button look="outline" onPress={() => openView(null, true)}>
              {t("resetView")}
            </Button>
          )}
        </Failure>
      </div>
    );
  }
  if (data?.size !== 0) return null;
  const filtered = isFiltered(state);
  const reset = () => update({ filters: [], search: "" });
  const looser = withWildcards(state.search, columns);
  const children = filtered ? (
    <Notice icon={SearchX} title={t("noMatches")}>
      {looser && (
        <Button look="primary" onPress={() => update({ search: looser })}>
          {t("searchInstead")} <bdi className="lg-text">{looser}</bdi>
        </Button>
      )}
      <Button look="outline" onPress={reset}>
        {t("resetFilters")}
      </Button>
    </Notice>
  ) : (
    <Notice icon={Inbox} title={t("noRows")} />
  );
  return (
    <div className="lg-no-rows">
      {props.renderers?.empty ? props.renderers.empty({ filtered, reset, children }) : children}
    </div>
  );
}

/** An error above rows that are still there from before. The search box shows its own. */
export function ErrorBanner() {
  const { t, explain, features, openView } = useGrid();
  const { data, error, refresh } = useLive();
  if (!error || !data || (error.code === "invalid-search" && features.search && features.toolbar)) return null;
  return (
    <div className="lg-banner" role="alert" data-error>
      <CircleAlert />
      <span dir="auto">{explain(error)}</span>
      <Button look="outline" onPress={refresh}>
        {t("retry")}
      </Button>
      {error.status === 400 && (
        <Button look="outline" onPress={() => openView(null, true)}>
          {t("resetView")}
        </Button>
      )}
    </div>
  );
}
