import { useLayoutEffect } from "react";
import { type ColumnType, LivegridError } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { computedAt } from "../../../common/i18n/explain.js";
import { useAsync, useLatest } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { repairs } from "../../core/state/sanitize.js";

const RETRY_MS = 2000;

/**
 * Asks for the types of the user's computed columns. The grid's own query cannot: its search is rewritten by type. A
 * column that the server refuses, as after its table has changed, is taken out with a message that keeps its formula.
 */
export function ComputedTypes({ onTypes }: { onTypes(types: Record<string, ColumnType>): void }) {
  const grid = useLatest(useGrid());
  const { client, table, columns } = grid.current;
  const computed = Object.fromEntries(
    columns.flatMap(({ name, computed, link }) => (computed === undefined || link ? [] : [[name, computed]])),
  );
  const { value, error, retry } = useAsync(JSON.stringify([computed, table.columns, table.links]), (signal) =>
    client.query(table.name, { computed, limit: 0 }, signal),
  );

  useLayoutEffect(() => {
    if (value?.types) onTypes(value.types);
  }, [value, onTypes]);

  useLayoutEffect(() => {
    if (!(error instanceof LivegridError)) return;
    const { state, table, columnsOf, update, fail, explain, t } = grid.current;
    const name = computedAt(error);
    const expression = name === undefined ? undefined : own(state.computed, name);
    if (name === undefined || expression === undefined) {
      const timer = error.status === 400 ? undefined : setTimeout(retry, RETRY_MS);
      return () => clearTimeout(timer);
    }
    const left = Object.fromEntries(Object.entries(state.computed ?? {}).filter(([other]) => other !== name));
    update({ ...repairs(state, columnsOf(table, left)), computed: left }, "replace");
    fail(t("columnRefused", { name, expression, reason: explain(error) }), { lasting: true });
  }, [error, retry, grid]);
  return null;
}
