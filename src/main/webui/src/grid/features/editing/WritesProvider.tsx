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
  /** The same, for changes to these rows that take a request to work out. Later writes and undo wait for them. */
  saveFound(ids: string[], find: () => Promise<RowChange[]>, added?: Cells[]): Promise<Step>;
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
    const save: Writes["save"] = (changes, added) =>
      saveFound(
        changes.map(({ id }) => id),
        async () => changes,
        added,
      );
    const saveFound: Writes["saveFound"] = async (ids, find, added = []) => {
      let changes: RowChange[] = [];
      const read = async () => {
        changes = await find();
        return changes;
      };
      try {
        const step = await run(ids, () =>
          journal.save(
            read,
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
    return { saving: new Set(pending.flat()), journal, typing, run, save, saveFound };
  }, [pending, grid, refresh, journal, typing]);

  return (
    <WritesContext.Provider value={writes}>
      {children}
      {conflicts[0] && <ConflictDialog key={conflicts[0].change.id} {...conflicts[0]} />}
    </WritesContext.Provider>
  );
}
