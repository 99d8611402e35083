import { type KeyboardEvent, type ReactNode, type RefObject, useEffect } from "react";
import { Popover } from "react-aria-components";
import { clamp } from "../collections.js";
import { rootOf } from "./dom.js";

interface Props<T> {
  id: string;
  label: string;
  anchor: RefObject<HTMLElement | null>;
  options: T[];
  /** The index of the highlighted option, or -1. */
  active: number;
  /** Shown under the options, as when there are none. */
  note?: string;
  busy?: boolean;
  onPick(option: T): void;
  children(option: T): ReactNode;
}

/** The options of an input that keeps the focus. It floats, so that no scroller cuts it off. */
export function OptionList<T>({ id, label, anchor, options, active, note, busy, onPick, children }: Props<T>) {
  useEffect(() => {
    rootOf(anchor.current).getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active, anchor]);
  return (
    <Popover
      className="lg-popover lg-options"
      isOpen
      isNonModal
      triggerRef={anchor}
      placement="bottom start"
      offset={4}
    >
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only keeps the focus in the input */}
      <div onMouseDown={(event) => event.preventDefault()}>
        <div id={id} role="listbox" aria-label={label} aria-busy={busy || options.length === 0}>
          {options.map((option, index) => (
            <div
              // biome-ignore lint/suspicious/noArrayIndexKey: an option is known by its place
              key={index}
              id={`${id}-${index}`}
              className="lg-item"
              role="option"
              aria-selected={index === active}
              onClick={() => onPick(option)}
            >
              {children(option)}
            </div>
          ))}
        </div>
        {note && (
          <p className="lg-hint" role="status" dir="auto">
            {note}
          </p>
        )}
      </div>
    </Popover>
  );
}

/** The option that an arrow key moves to, or undefined for other keys. */
export function stepped({ key }: KeyboardEvent, active: number, count: number): number | undefined {
  const step = key === "ArrowDown" ? 1 : key === "ArrowUp" ? -1 : 0;
  return step ? clamp(active + step, 0, count - 1) : undefined;
}
