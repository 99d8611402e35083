import { useMemo, useState } from "react";
import type { Row } from "../../../client/index.js";
import type { Lines } from "./useLines.js";

/** The open details. A row that has scrolled out of the window keeps the place where it was last seen. */
export function useDetails({ find, at, bodyStart }: Lines, place: string) {
  const [stored, setStored] = useState({ place, open: new Map<string, number>() });
  const open = new Map<string, number>();
  for (const [id, index] of stored.place === place ? stored.open : []) {
    const row = find(id);
    if (row !== undefined) open.set(id, row - bodyStart);
    else if (!at(index + bodyStart)) open.set(id, index);
  }
  if (stored.place !== place || String([...open]) !== String([...stored.open])) setStored({ place, open });
  const indexes = useMemo(() => [...stored.open.values()].sort((a, b) => a - b), [stored]);
  const toggle = ({ id }: Row) => {
    const next = new Map(open);
    if (!next.delete(id)) next.set(id, 0);
    setStored({ place, open: next });
  };
  return { indexes, toggle, has: (id: string) => open.has(id) };
}
