import { useEffect, useRef, useState } from "react";
import type { LivegridClient, Table, View } from "../client/index.js";
import { useAsync } from "../common/ui/hooks.js";
import { Failure, Loading } from "../common/ui/notices.js";
import { UiRoot } from "../common/ui/UiRoot.js";
import type { LiveGridProps } from "./core/props.js";
import { GridProvider } from "./GridProvider.js";
import { useSharedProps } from "./LiveGridProvider.js";
import "./styles.css";

/** A live grid on one table. It fills the height that its parent or its `style` gives it. */
export function LiveGrid(own: LiveGridProps) {
  const props = useSharedProps(own);
  const { client, theme, locale, strings, className, style } = props;
  // A new client or table remounts the grid, since its state applies to one table on one server.
  const mounted = useRef({ client, count: 0 });
  if (mounted.current.client !== client) mounted.current = { client, count: mounted.current.count + 1 };
  return (
    <UiRoot theme={theme} locale={locale} strings={strings} className={`lg-grid ${className ?? ""}`} style={style}>
      <TableLoader key={`${mounted.current.count}:${props.table}`} client={client} props={props} />
    </UiRoot>
  );
}

function TableLoader({ client, props }: { client: LivegridClient; props: LiveGridProps }) {
  const [table, setTable] = useState<Table>();
  const [views, setViews] = useState<View[]>();
  const { value, error, retry } = useAsync("", () =>
    Promise.all([
      client.table(props.table),
      // A server that cannot store views still serves rows, and says why when one is saved.
      props.features?.views === false ? [] : client.views(props.table).catch(() => []),
    ]),
  );
  useEffect(() => client.prepare(), [client]);
  if (error) return <Failure error={error} retry={retry} />;
  if (!value) return <Loading />;
  return (
    <GridProvider
      props={props}
      client={client}
      table={table ?? value[0]}
      setTable={setTable}
      views={views ?? value[1]}
      setViews={setViews}
    />
  );
}
