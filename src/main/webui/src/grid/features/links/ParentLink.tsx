import type { MouseEvent, ReactNode } from "react";
import type { Link, Row } from "../../../client/index.js";
import { cellOf, type GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { having } from "../../core/state/query.js";

const DOUBLE_CLICK_MS = 300;

/** The values that the rows at the other end of a link have. */
export function linkedCells({ columns, references }: Link, row: Row) {
  return Object.fromEntries(references.map((name, index) => [name, cellOf(row, { name: columns[index] ?? "" })]));
}

interface Props {
  row: Row;
  column: GridColumn;
  link: Link;
  /** Whether it is outside the table, and so a tab stop with room for the id. */
  whole?: boolean;
  children: ReactNode;
}

/** A title that leads to its row. */
export function ParentLink({ row, column, link, whole, children }: Props) {
  const { navigation } = useGrid().props;
  const cells = linkedCells(link, row);
  const id = Object.values(cells).join(", ");
  const destination = {
    table: link.table,
    state: { filters: having(cells).map((filter) => ({ filter })), row: cells },
  };
  const href = navigation?.href?.(destination);

  const follow = (event: MouseEvent) => {
    if (href && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    if (whole || !column.can.edit || event.detail === 0) navigation?.open(destination);
    else if (event.detail === 1) unlessInterrupted(() => navigation?.open(destination));
  };
  const Anchor = href ? "a" : "button";
  return (
    <>
      <Anchor
        {...(href ? { href, draggable: false } : { type: "button" as const, role: "link" })}
        className="lg-link lg-parent"
        title={id}
        tabIndex={whole ? undefined : -1}
        onClick={follow}
      >
        {children}
      </Anchor>
      {String(cellOf(row, column.title ?? column)) !== id && <small className="lg-id" data-id={id} aria-hidden />}
    </>
  );
}

/** A click that a second press or a key follows at once is the start of an edit. */
function unlessInterrupted(run: () => void): void {
  const listening = new AbortController();
  const { signal } = listening;
  for (const type of ["pointerdown", "keydown"])
    addEventListener(type, () => listening.abort(), { signal, capture: true });
  setTimeout(() => {
    if (!signal.aborted) run();
    listening.abort();
  }, DOUBLE_CLICK_MS);
}
