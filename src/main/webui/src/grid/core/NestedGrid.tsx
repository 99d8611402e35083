import { useMemo } from "react";
import { useGrid } from "./context.js";
import type { LiveGridProps } from "./props.js";

type Props = Pick<LiveGridProps, "table" | "where" | "initialState">;

/** A smaller grid inside a dialog. The host's renderers and actions come along only for the host's own table. */
export function NestedGrid({ table, where, initialState }: Props) {
  const { Nested, client, props: outer } = useGrid();
  const given = JSON.stringify({ table, where, initialState });
  const props = useMemo<LiveGridProps>(() => {
    const { timeZone, navigation, onLink, extensions, displayColumns, rowActions, renderers } = outer;
    const own: Props = JSON.parse(given);
    return {
      ...(own.table === outer.table && {
        extensions,
        displayColumns,
        rowActions,
        renderers: { cell: renderers?.cell },
      }),
      ...{ timeZone, navigation, onLink },
      ...own,
      features: { ...outer.features, views: false, settings: false, computed: false, pivot: false, chart: false },
    };
  }, [outer, given]);
  return (
    <div className="lg-nested">
      <Nested key={given} client={client} props={props} />
    </div>
  );
}
