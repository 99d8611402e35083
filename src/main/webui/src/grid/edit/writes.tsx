import { createContext, type ReactNode, useMemo, useState } from "react";
import { LivegridError, type RowChange } from "../../client/index.js";
import { useGrid, useProvided } from "../context.js";
import { useLive } from "../live/LiveProvider.js";
import { useLatest } from "../ui/hooks.js";
import { type Conflict, ConflictDialog } from "./ConflictDialog.js";

export interface Writes {
  /** The ids of rows that are being saved. Their cells show the server's values until it has new ones. */
  saving: ReadonlySet<string>;
  run<T>(ids: string[], write: () => Promise<T>): Promise<T>;
  /** Saves cells, all or none. In a conflict it asks whose values to keep, and goes on with the answer. */
  save(changes: RowChange[]): Promise<void>;
}

const WritesContext = createContext<Writes | undefined>(undefined);

export function useWrites(): Writes {
  return useProvided(WritesContext);
}

export function WritesProvider({ children }: { children: ReactNode }) {
  const grid = useLatest(useGrid());
  const { refresh } = useLive();
  const [pending, setPending] = useState<string[][]>([]);
  const [conflicts, setConflicts] = useState<Conflict[]>([]);

  const writes = useMemo<Writes>(() => {
    const run: Writes["run"] = async (ids, write) => {
      setPending((others) => [...others, ids]);
      try {
        return await write();
      } finally {
        setPending((all) => all.filter((other) => other !== ids));
        // A paused grid would otherwise not show the user's own change.
        if (grid.current.state.paused) refresh();
      }
    };
    const save: Writes["save"] = async (changes) => {
      const { client, table } = grid.current;
      if (changes.length === 0) return;
      try {
        await run(
          changes.map(({ id }) => id),
          () => client.update(table.name, changes),
        );
      } catch (error) {
        const current = error instanceof LivegridError ? error.current : undefined;
        const change = changes.find(({ id }) => id === current?.id);
        if (!current || !change) throw error;
        const kept = await new Promise<RowChange | undefined>((settle) =>
          setConflicts((others) => [...others, { change, current, settle }]),
        );
        setConflicts((all) => all.filter((other) => other.change !== change));
        await save(changes.flatMap((other) => (other === change ? (kept ?? []) : other)));
      }
    };
    return { saving: new Set(pending.flat()), run, save };
  }, [pending, grid, refresh]);

  return (
    <WritesContext value={writes}>
      {children}
      {conflicts[0] && <ConflictDialog key={conflicts[0].change.id} {...conflicts[0]} />}
    </WritesContext>
  );
}
