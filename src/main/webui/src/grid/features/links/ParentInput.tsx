import { type ComponentProps, type KeyboardEvent, useId, useRef, useState } from "react";
import { sleep } from "../../../common/collections.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { OptionList, stepped } from "../../../common/ui/OptionList.js";
import type { GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { type Entry, isParent, textOf } from "./entry.js";
import { type Parent, searchParents } from "./parents.js";

const TYPING_MS = 100;

interface Props extends Omit<ComponentProps<"input">, "onChange"> {
  column: GridColumn;
  entry: Entry;
  onChange(entry: Entry): void;
  /** Given by a cell's editor, whose list is always open and which saves what is clicked. */
  onPick?(parent: Parent): void;
}

/** The picker of a foreign key. The server searches the parents, so their number does not matter. */
export function ParentInput({ column, entry, onChange, onPick, placeholder, ...props }: Props) {
  const grid = useGrid();
  const { t } = grid;
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [opened, setOpened] = useState(false);
  const [moved, setMoved] = useState<number>();
  const open = opened || !!onPick;
  const typed = isParent(entry) ? "" : (entry ?? "");
  const { value, error, current } = useAsync(JSON.stringify([open, typed]), async (signal) => {
    if (typed) await sleep(TYPING_MS);
    return open && !signal.aborted ? searchParents(grid, column, typed, signal) : undefined;
  });
  const parents = value?.parents ?? [];
  // The options of an earlier text are still shown, but Enter must not take one of them unasked.
  const active = moved ?? (current && typed.trim() && !value?.ambiguous ? 0 : -1);

  const take = (parent: Parent) => {
    onChange(parent);
    setOpened(false);
    setMoved(undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.nativeEvent.isComposing) return;
    const next = stepped(event, active, parents.length);
    const chosen = open ? parents[active] : undefined;
    if (next !== undefined) {
      event.preventDefault();
      if (open && parents.length > 0) setMoved(next);
      setOpened(true);
    } else if (chosen && (event.key === "Enter" || event.key === "Tab")) {
      if (event.key === "Enter") event.preventDefault();
      // A form would submit on Ctrl+Enter before it has the parent.
      if (event.key === "Enter" && !onPick) event.stopPropagation();
      take(chosen);
    } else if (event.key === "Escape" && opened && !onPick) {
      event.stopPropagation();
      setOpened(false);
    }
  };

  const note = !value
    ? t("loading")
    : value.more
      ? t("typeForMore")
      : parents.length === 0
        ? t("noMatches")
        : undefined;
  return (
    <>
      <input
        {...props}
        ref={input}
        className="lg-input"
        role="combobox"
        dir="auto"
        autoComplete="off"
        aria-autocomplete="list"
        aria-expanded={open}
        aria-controls={open ? id : undefined}
        aria-activedescendant={open && parents[active] ? `${id}-${active}` : undefined}
        placeholder={entry === null ? (placeholder ?? t("null")) : undefined}
        value={textOf(entry) ?? ""}
        onChange={(event) => {
          onChange(event.target.value);
          setOpened(true);
          setMoved(undefined);
        }}
        onClick={() => setOpened(true)}
        onBlur={() => setOpened(false)}
        onKeyDown={onKeyDown}
      />
      {open && (
        <OptionList
          id={id}
          label={column.link?.table ?? column.label}
          anchor={input}
          options={parents}
          active={active}
          busy={!current}
          note={error ? grid.explain(error) : note}
          onPick={onPick ?? take}
        >
          {({ value: key, title }) => (
            <>
              <bdi className="lg-text lg-spacer">{title}</bdi>{" "}
              {String(key) !== title && <small className="lg-key">{String(key)}</small>}
            </>
          )}
        </OptionList>
      )}
    </>
  );
}
