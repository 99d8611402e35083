import { useEffect, useRef } from "react";
import { useLatest } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { sortLabel } from "../sorting/label.js";

/** Tells a screen reader what a sort, filter or page did, once its answer is there. Live changes stay silent. */
export function Announcements() {
  const grid = useGrid();
  const { state, matching, t, announce } = grid;
  const { data, loading, error, pageSize } = useLive();
  const asked = { sort: JSON.stringify(state.sort), match: JSON.stringify(matching), page: state.page };
  const told = useRef(asked);

  const tell = useLatest(() => {
    if (!data) return;
    const sorts = state.sort.map((item) => `${sortLabel(grid, item)} ${t(item.desc ? "descending" : "ascending")}`);
    const sentences = [
      asked.sort !== told.current.sort && (sorts.length ? t("sortedBy", { list: sorts.join(", ") }) : t("unsorted")),
      asked.match !== told.current.match && t("rowsMatch", { count: data.total }),
      asked.page !== told.current.page &&
        pageSize &&
        t("pageOf", { page: state.page, pages: Math.max(1, Math.ceil(data.size / pageSize)) }),
    ].filter(Boolean);
    told.current = asked;
    if (sentences.length > 0) announce(sentences.join(". "));
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new answer is the occasion to speak
  useEffect(() => {
    if (!loading && !error) tell.current();
  }, [data, loading, error, tell]);
  return null;
}
