import { useEffect, useRef, useState, useSyncExternalStore } from "react";
import type { LivegridClient, Table, View } from "../client/index.js";
import { onServer } from "../common/ui/dom.js";
import { useAsync } from "../common/ui/hooks.js";
import { Failure, Loading } from "../common/ui/notices.js";
import { UiRoot } from "../common/ui/UiRoot.js";
import { firstAnswerOf, type LiveGridProps } from "./core/props.js";
import { Trail } from "./features/links/Trail.js";
import { GridProvider } from "./GridProvider.js";
import { useSharedProps } from "./LiveGridProvider.js";

const never = () => () => {};

/** A live grid on one table. It fills the height that its parent or its `style` gives it. */
export function LiveGrid(props: LiveGridProps) {
  // The server's HTML is kept and then replaced, not hydrated. The browser has its own language, sizes and stored layout.
  const hydrating = useSyncExternalStore(
    never,
    () => false,
    () => !onServer,
  );
  // biome-ignore lint/security/noDangerouslySetInnerHtml: it is empty, and makes React leave the content alone
  return hydrating ? <div suppressHydrationWarning dangerouslySetInnerHTML={{ __html: "" }} /> : <Root {...props} />;
}

function Root(own: LiveGridProps) {
  const props = useSharedProps(own);
  const { client, theme, locale, strings, className, style } = props;
  // A new client or table remounts the grid, since its state applies to one table on one server.
  const mounted = useRef({ client, count: 0 });
  if (mounted.current.client !== client) mounted.current = { client, count: mounted.current.count + 1 };
  return (
    <UiRoot theme={theme} locale={locale} strings={strings} className={`lg-grid ${className ?? ""}`} style={style}>
      <Trail
        key={`${mounted.current.count}:${props.table}`}
        props={props}
        draw={(shown) => <TableLoader client={client} props={shown} />}
      />
    </UiRoot>
  );
}

function TableLoader({ client, props }: { client: LivegridClient; props: LiveGridProps }) {
  const [table, setTable] = useState<Table>();
  const [views, setViews] = useState<View[]>();
  const first = firstAnswerOf(props);
  const {
    value = first && ([first.table, first.views] as const),
    error,
    retry,
  } = useAsync("", () =>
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
      Nested={TableLoader}
    />
  );
}
