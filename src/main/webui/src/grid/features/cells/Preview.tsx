import { type RefObject, useEffect, useState } from "react";
import { Tooltip, TooltipTrigger } from "react-aria-components";
import type { Row } from "../../../client/index.js";
import { useGrid } from "../../core/context.js";
import { Fields } from "./ValueView.js";

const DELAY_MS = 500;

/** A popover with more of a row's fields, shown while a cell is hovered or has the cursor. */
export function Preview({
  cell,
  row,
  names,
  active,
}: {
  cell: RefObject<HTMLElement | null>;
  row: Row;
  names: string[];
  active: boolean;
}) {
  const { scroller } = useGrid();
  const [open, setOpen] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const hide = () => {
      clearTimeout(timer);
      setOpen(false);
    };
    const showSoon = () => {
      clearTimeout(timer);
      timer = setTimeout(() => setOpen(true), DELAY_MS);
    };
    cell.current?.addEventListener("pointerenter", showSoon, { signal });
    for (const type of ["pointerleave", "pointerdown"]) cell.current?.addEventListener(type, hide, { signal });
    for (const type of ["keydown", "blur"]) scroller.current?.addEventListener(type, hide, { signal });
    if (active && scroller.current?.matches(":focus-visible")) showSoon();
    return () => {
      listening.abort();
      hide();
    };
  }, [cell, scroller, active]);
  if (!open) return null;
  return (
    <TooltipTrigger isOpen onOpenChange={setOpen}>
      <Tooltip className="lg-popover lg-preview" triggerRef={cell} placement="bottom start" offset={4}>
        <Fields row={row} names={names} />
      </Tooltip>
    </TooltipTrigger>
  );
}
