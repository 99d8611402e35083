import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import type { Table, View } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { onServer } from "../../../common/ui/dom.js";
import { useLatest } from "../../../common/ui/hooks.js";
import type { LiveGridProps } from "../props.js";
import { defaultState } from "./defaults.js";
import { computedIn, sanitize } from "./sanitize.js";
import { type ColumnsWith, stateOfView } from "./savedView.js";
import { type GridState, pick, REMEMBERED_KEYS, withResets } from "./state.js";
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
  /** With "replace", the change is no step in the browser's history. */
  update(change: Changes | ((state: GridState) => Changes), step?: "replace"): void;
  /** Opens a view, or with null the whole table. `asSaved` also drops the layout that is remembered for it. */
  openView(id: string | null, asSaved?: boolean): void;
}

/** The state is four layers: the table's settings, the open view, the user's changes, and what the caller controls. */
export function useGridState(props: LiveGridProps, table: Table, columnsWith: ColumnsWith, views: View[]): StateStore {
  const { urlState, storageKey } = props;
  const layoutKey = (view: string | null | undefined) => `${storageKey}:layout:${table.name}:${view ?? ""}`;
  /** State may name the computed columns of its view, unless it has its own. */
  const restore = (loose: unknown, id: unknown) => {
    const opened = views.find((candidate) => candidate.id === id);
    const inherited = opened ? stateOfView(opened, columnsWith).computed : props.initialState?.computed;
    return sanitize(loose, columnsWith(props.state?.computed ?? computedIn(loose) ?? inherited));
  };
  const layoutOf = (view: string | null | undefined) =>
    storageKey ? pick(restore(readStorage(layoutKey(view)), view), REMEMBERED_KEYS) : {};
  const fromUrl = () => {
    const linked = urlState && !onServer ? readUrl(location.search) : {};
    return restore(linked, linked.view);
  };

  const [changes, setChanges] = useState<Changes>(() => {
    const linked = fromUrl();
    const remembered = layoutOf(linked.view ?? props.initialState?.view);
    if (!linked.computed) return { ...props.initialState, ...remembered, ...linked };
    // The remembered layout may total a computed column that the link's own do not include.
    const fitting = sanitize(remembered, columnsWith(linked.computed));
    return { ...props.initialState, ...fitting, ...linked };
  });
  const controlled = useByValue(props.state);
  const defaults = useMemo(() => defaultState(table, columnsWith()), [table, columnsWith]);
  const viewId = controlled?.view === undefined ? changes.view : controlled.view;
  const view = views.find((candidate) => candidate.id === viewId);
  const base = useMemo(
    () => ({ ...defaults, ...(view && stateOfView(view, columnsWith)) }),
    [defaults, view, columnsWith],
  );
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
    return { ...defaults, ...(opened && stateOfView(opened, columnsWith)), ...next };
  };
  const commit = (next: Changes, change: Changes, whole: GridState, runKey: string) => {
    if (storageKey) writeStorage(layoutKey(next.view), pick(next, REMEMBERED_KEYS));
    const address = urlState ? writeUrl(location.href, next) : undefined;
    if (address && address !== location.href) {
      const { key, time } = lastStep.current;
      const continues = RUNS.includes(runKey) && runKey === key && Date.now() - time < RUN_MS;
      history[continues || runKey === "replace" ? "replaceState" : "pushState"](null, "", address);
      lastStep.current = { key: runKey, time: Date.now() };
    }
    adopt(next, change, whole);
  };
  const latest = useLatest({ state, changes, base, adopt, commit, wholeOf, layoutOf, fromUrl });

  const update = useCallback<StateStore["update"]>(
    (given, step) => {
      const { state, changes, base, commit } = latest.current;
      const asked = typeof given === "function" ? given(state) : given;
      const change = withResets(state, asked);
      const differing = Object.entries({ ...changes, ...change }).filter(
        ([key, value]) => !same(value, base[key as keyof GridState]),
      );
      const keys = Object.keys(asked).join();
      // A sheet is in the address so that Back returns to it, but opening one is no step of its own.
      commit(
        Object.fromEntries(differing),
        change,
        { ...state, ...change },
        step ?? (keys === "row" ? "replace" : keys),
      );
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
