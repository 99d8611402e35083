import { createContext, type ReactNode, useContext, useEffect, useMemo, useRef, useState } from "react";
import type { Filter, Row } from "../../../client/index.js";
import { useLatest } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { Verdicts } from "./Verdicts.js";

/** How long to wait for a frame before looking again, as after a failure or for a new day. */
const RECHECK_MS = 2000;

export type Passes = (filter: Filter, row: Row) => boolean;

/** Says whether a row passes the condition of a colour rule or an action. It changes whenever a verdict does. */
const RulesContext = createContext<Passes>(() => false);
const NoRules = createContext<Passes>(() => false);

/** The verdicts. A caller that has no rule to ask about is not drawn again when one changes. */
export function usePasses(needed = true): Passes {
  return useContext(needed ? RulesContext : NoRules);
}

export function RulesProvider({ children }: { children: ReactNode }) {
  const grid = useGrid();
  const { table, columns, format } = grid;
  const { data } = useLive();
  const latest = useLatest({ grid, data });
  const wake = useRef(() => {});
  // biome-ignore lint/correctness/useExhaustiveDependencies: a frame is the occasion to ask
  useEffect(() => wake.current(), [data]);
  const [changes, setChanges] = useState(0);

  const { rowColors = [], actions = [] } = table.settings;
  const rules = [...rowColors, ...actions, ...columns.flatMap(({ settings }) => settings.colors ?? [])];
  const conditions = JSON.stringify(rules.flatMap(({ when }) => (when ? [JSON.stringify(when)] : [])));
  const verdicts = useMemo(
    () => new Map((JSON.parse(conditions) as string[]).map((json) => [json, new Verdicts(JSON.parse(json))])),
    [conditions],
  );

  useEffect(() => {
    let open = verdicts.size > 0;
    const days = new Intl.DateTimeFormat("en", { timeZone: format.timeZone });
    let day = "";
    let asked: unknown;
    // One round at a time, so that a table that changes faster than the server answers does not pile up requests.
    const follow = async () => {
      while (open) {
        const nextFrame = new Promise<void>((resolve) => {
          wake.current = resolve;
          setTimeout(resolve, RECHECK_MS);
        });
        const { grid, data } = latest.current;
        const rows = [...(data?.rows ?? []), ...(data?.pinned ?? [])].filter((line): line is Row => !!line.data);
        const today = days.format();
        const context = { timeZone: format.timeZone, after: data?.version };
        const ask = async (rule: Verdicts) => {
          if (today !== day) rule.expire();
          // A paused grid keeps the verdicts that go with the values on screen.
          const due = data === asked && grid.state.paused ? [] : rule.due(rows);
          if (due.length === 0) return;
          rule.keep(rows);
          if (await rule.ask(grid, due, context)) setChanges((count) => count + 1);
        };
        await Promise.allSettled([...verdicts.values()].map(ask));
        day = today;
        asked = data;
        await nextFrame;
      }
    };
    follow();
    return () => {
      open = false;
    };
  }, [verdicts, latest, format.timeZone]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new function draws the rows that use it again
  const passes = useMemo<Passes>(
    () => (filter, row) => verdicts.get(JSON.stringify(filter))?.passes(row) ?? false,
    [verdicts, changes],
  );
  return <RulesContext.Provider value={passes}>{children}</RulesContext.Provider>;
}
