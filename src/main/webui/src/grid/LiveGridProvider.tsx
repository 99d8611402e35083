import { createContext, type ReactNode, useContext, useMemo } from "react";
import { LivegridClient } from "../client/index.js";
import { useLatest } from "../common/ui/hooks.js";
import type { LiveGridProps } from "./core/props.js";

/** The props that grids can share. The others are about one table, or one place in a page. */
export type SharedProps = Omit<
  LiveGridProps,
  "table" | "where" | "firstAnswer" | "state" | "onStateChange" | "urlState" | "caption" | "onSelectionChange"
>;

const SharedContext = createContext<SharedProps>({});

/** Gives every grid beneath it these props, and one client. A grid's own props win. */
export function LiveGridProvider({ children, ...given }: SharedProps & { children?: ReactNode }) {
  const props = useSharedProps(given);
  return <SharedContext.Provider value={props}>{children}</SharedContext.Provider>;
}

/** Merges props over those of the nearest provider, and creates or reuses the client. */
export function useSharedProps<Props extends SharedProps>(own: Props): Props & { client: LivegridClient } {
  const shared = useContext(SharedContext);
  // A provider's token is for its own server, and is never sent to another.
  const url = own.url ?? shared.url ?? "";
  const sameServer = url === (shared.url ?? "");
  const token = useLatest(own.token ?? (sameServer ? shared.token : undefined));
  const given = own.client ?? (sameServer && !own.token ? shared.client : undefined);
  const client = useMemo(
    () => given ?? new LivegridClient({ url, token: (need) => token.current?.(need) }),
    [given, url, token],
  );

  const features = useMerged(shared.features, own.features);
  const renderers = useMerged(shared.renderers, own.renderers);
  const strings = useMerged(shared.strings, own.strings);
  const style = useMerged(shared.style, own.style);
  const initialState = useMerged(shared.initialState, own.initialState);
  const extensions = useJoined(shared.extensions, own.extensions);
  const rowActions = useJoined(shared.rowActions, own.rowActions);
  const bulkActions = useJoined(shared.bulkActions, own.bulkActions);
  return useMemo(() => {
    const set = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) as Props;
    const joined = { features, renderers, strings, style, initialState, extensions, rowActions, bulkActions };
    return { ...shared, ...set, ...joined, url, token: token.current, client };
  }, [
    shared,
    own,
    features,
    renderers,
    strings,
    style,
    initialState,
    extensions,
    rowActions,
    bulkActions,
    url,
    token,
    client,
  ]);
}

function useMerged<T extends object>(shared: T | undefined, own: T | undefined): T | undefined {
  return useMemo(() => (shared && own ? { ...shared, ...own } : (own ?? shared)), [shared, own]);
}

function useJoined<T>(shared: T[] | undefined, own: T[] | undefined): T[] | undefined {
  return useMemo(() => (shared && own ? [...shared, ...own] : (own ?? shared)), [shared, own]);
}
