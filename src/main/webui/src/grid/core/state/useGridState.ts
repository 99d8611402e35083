import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { Table, View } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { useLatest } from "../../../common/ui/hooks.js";
import type { GridColumn } from "../columns/column.js";
import type { LiveGridProps } from "../props.js";
import { defaultState } from "./defaults.js";
import { sanitize } from "./sanitize.js";
import { stateOfView } from "./savedView.js";
import { type GridState, LAYOUT_KEYS, pick, withResets } from "./state.js";
import { readStorage, writeStorage } from "./storage.js";
import { readUrl, writeUrl } from "./url.js";

type Changes = Partial<GridState>;

/** Changes to one of these in quick succession, as when typing, make one entry in the browser's history. */
const RUNS = ["search", "widths", "filters"];
const RUN_MS = 1000;

export interface StateStore {
  state: GridState;
  /** What differs from the open view, or from the table's settings. */
  changes: Changes;
  defaults: GridState;
  update(change: Changes | ((state: GridState) => Changes)): void;
  /** Opens a view, or with null the whole table. `asSaved` also drops the layout that is remembered for it. */
  openView(id: string | null, asSaved?: boolean): void;
}

/** The state is four layers: the table's settings, the open view, the user's changes, and what the caller controls. */
export function useGridState(props: LiveGridProps, table: Table, columns: GridColumn[], views: View[]): StateStore {
  const { urlState, storageKey } = props;
  const layoutKey = (view: string | null | undefined) => `${storageKey}:layout:${table.name}:${view ?? ""}`;
  const layoutOf = (view: string | null | undefined) =>
    storageKey ? pick(sanitize(readStorage(layoutKey(view)), columns), LAYOUT_KEYS) : {};
  const fromUrl = () => (urlState ? sanitize(readUrl(location.search), columns) : {});

  const [changes, setChanges] = useState<Changes>(() => {
    const linked = fromUrl();
    return { ...props.initialState, ...layoutOf(linked.view ?? props.initialState?.view), ...linked };
  });
  const controlled = useByValue(props.state);
  const defaults = useMemo(() => defaultState(table, columns), [table, columns]);
  const viewId = controlled?.view === undefined ? changes.view : controlled.view;
  const view = views.find((candidate) => candidate.id === viewId);
  const base = useMemo(() => ({ ...defaults, ...(view && stateOfView(view, columns)) }), [defaults, view, columns]);
  const state = useMemo(() => ({ ...base, ...changes, ...controlled }), [base, changes, controlled]);

  const lastStep = useRef({ key: "", time: 0 });
  const adopt = (next: Changes, change: Changes, whole: GridState) => {
    // Two changes in one event must both count, so the second cannot wait for a render.
    latest.current = { ...latest.current, changes: next, state: { ...whole, ...controlled } };
    setChanges(next);
    props.onStateChange?.(whole, change);
    if (change.selection && !same(change.selection, state.selection)) props.onSelectionChange?.(change.selection);
  };
  /** The state that these changes make, without what the caller controls. */
  const wholeOf = (next: Changes): GridState => {
    const opened = views.find((candidate) => candidate.id === next.view);
    return { ...defaults, ...(opened && stateOfView(opened, columns)), ...next };
  };
  const commit = (next: Changes, change: Changes, whole: GridState, runKey: string) => {
    if (storageKey) writeStorage(layoutKey(next.view), pick(next, LAYOUT_KEYS));
    const address = urlState ? writeUrl(location.href, next) : undefined;
    if (address && address !== location.href) {
      const { key, time } = lastStep.current;
      const continues = RUNS.includes(runKey) && runKey === key && Date.now() - time < RUN_MS;
      history[continues ? "replaceState" : "pushState"](null, "", address);
      lastStep.current = { key: runKey, time: Date.now() };
    }
    adopt(next, change, whole);
  };
  const latest = useLatest({ state, changes, base, adopt, commit, wholeOf, layoutOf, fromUrl });

  const update = useCallback<StateStore["update"]>(
    (given) => {
      const { state, changes, base, commit } = latest.current;
      const asked = typeof given === "function" ? given(state) : given;
      const change = withResets(state, asked);
      const differing = Object.entries({ ...changes, ...change }).filter(
        ([key, value]) => !same(value, base[key as keyof GridState]),
      );
      commit(Object.fromEntries(differing), change, { ...state, ...change }, Object.keys(asked).join());
    },
    [latest],
  );

  const openView = useCallback<StateStore["openView"]>(
    (id, asSaved) => {
      const { commit, wholeOf, layoutOf } = latest.current;
      const next = { ...(asSaved ? {} : layoutOf(id)), ...(id && { view: id }) };
      const whole = wholeOf(next);
      commit(next, whole, whole, "view");
    },
    [latest],
  );

  useEffect(() => {
    if (!urlState) return;
    history.replaceState(history.state, "", writeUrl(location.href, latest.current.changes));
    const follow = () => {
      const { adopt, wholeOf, fromUrl } = latest.current;
      const next = fromUrl();
      const whole = wholeOf(next);
      adopt(next, whole, whole);
    };
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, [urlState, latest]);

  return useMemo(() => ({ state, changes, defaults, update, openView }), [state, changes, defaults, update, openView]);
}

/** Memoizes an object by value, so that a prop can be written inline, and drops its undefined fields. */
function useByValue(value: Changes | undefined): Changes | undefined {
  const json = JSON.stringify(value);
  return useMemo(() => json && JSON.parse(json), [json]);
}
