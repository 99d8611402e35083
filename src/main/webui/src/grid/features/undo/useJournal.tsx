import { createContext, type ReactNode, type RefObject, useContext, useLayoutEffect, useState } from "react";
import type { Source } from "../../core/readRows.js";
import { Journal } from "./Journal.js";

const JournalsContext = createContext<Map<string, Journal> | undefined>(undefined);

/**
 * Keeps each table's undo history after its grid has unmounted. A history holds rows, so this must be mounted for one
 * user on one server.
 */
export function JournalsProvider({ children }: { children: ReactNode }) {
  const [journals] = useState(() => new Map<string, Journal>());
  return <JournalsContext.Provider value={journals}>{children}</JournalsContext.Provider>;
}

/** The table's journal. Without a `JournalsProvider`, it lasts as long as the grid. */
export function useJournal(source: RefObject<Source>): Journal {
  const journals = useContext(JournalsContext);
  const { name } = source.current.table;
  const [journal] = useState(() => journals?.get(name) ?? new Journal(source));
  useLayoutEffect(() => {
    const before = journal.source;
    journal.source = source;
    journals?.set(name, journal);
    // A grid in a dialog gives the journal back to the grid of the same table behind it.
    return () => {
      if (journal.source === source) journal.source = before;
    };
  }, [journals, name, journal, source]);
  return journal;
}
