import { createContext, type ReactNode, useEffect, useMemo, useState } from "react";
import { type Cells, LivegridError, type RowChange } from "../../../client/index.js";
import { useLatest } from "../../../common/ui/hooks.js";
import { useProvided } from "../../../common/useProvided.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import type { Journal } from "../undo/Journal.js";
import type { Step } from "../undo/steps.js";
import { useJournal } from "../undo/useJournal.js";
import { type Conflict, ConflictDialog } from "./ConflictDialog.js";
import { type Typing, useTyping } from "./useTyping.js";

export interface Writes {
  /** The ids of rows that are being saved. Their cells show the server's values until it has new ones. */
  saving: ReadonlySet<string>;
  journal: Journal;
  typing: Typing;
  run<T>(ids: string[], write: () => Promise<T>): Promise<T>;
  /** Saves cells and adds rows, all or none. In a conflict it asks whose values to keep, and goes on with the answer. */
  save(changes: RowChange[], added?: Cells[]): Promise<Step>;
}

const WritesContext = createContext<Writes | undefined>(undefined);

export function useWrites(): Writes {
  return useProvided(WritesContext);
}

/** The topic of an error about one cell, which saving that cell withdraws. */
export const cellTopic = (table: string, id: string, column: string) => JSON.stringify([table, id, column]);

export function WritesProvider({ children }: { children: ReactNode }) {
  const grid = useLatest(useGrid());
  const { refresh } = useLive();
  const journal = useJournal(grid);
  const typing = useTyping(grid.current.scroller);
  const [pending, setPending] = useState<string[][]>([]);
  const [conflicts, setConflicts] = useState<Conflict[]>([]);

  // Queued writes would be lost if the page were closed.
  const busy = pending.length > 1;
  useEffect(() => {
    if (!busy) return;
    const ask = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [busy]);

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
    const save: Writes["save"] = async (changes, added = []) => {
      try {
        const step = await run(
          changes.map(({ id }) => id),
          () =>
            journal.save(
              changes,
              added.map((cells) => ({ ...cells, ...grid.current.props.where })),
            ),
        );
        const { table, withdraw } = grid.current;
        withdraw(changes.flatMap(({ id, set }) => Object.keys(set).map((name) => cellTopic(table.name, id, name))));
        return step;
      } catch (error) {
        const current = error instanceof LivegridError ? error.current : undefined;
        const change = changes.find(({ id }) => id === current?.id);
        if (!current || !change) throw error;
        let presses: number;
        do {
          await typing.pause();
          ({ presses } = typing);
          await typing.editorClosed();
        } while (presses !== typing.presses);
        const kept = await new Promise<RowChange | undefined>((settle) =>
          setConflicts((others) => [...others, { change, current, settle }]),
        );
        setConflicts((all) => all.filter((other) => other.change !== change));
        return save(
          changes.flatMap((other) => (other === change ? (kept ?? []) : other)),
          added,
        );
      }
    };
    return { saving: new Set(pending.flat()), journal, typing, run, save };
  }, [pending, grid, refresh, journal, typing]);

  return (
    <WritesContext.Provider value={writes}>
      {children}
      {conflicts[0] && <ConflictDialog key={conflicts[0].change.id} {...conflicts[0]} />}
    </WritesContext.Provider>
  );
}
