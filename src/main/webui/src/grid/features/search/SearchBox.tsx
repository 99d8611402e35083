import { Columns3, History, Search, Tag, X } from "lucide-react";
import { type KeyboardEvent, useId, useLayoutEffect, useRef, useState } from "react";
import { CellButton } from "../../../common/ui/controls.js";
import { useDebounced } from "../../../common/ui/hooks.js";
import { useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { readStorage, writeStorage } from "../../core/state/storage.js";
import { tokenize } from "./tokens.js";
import { type Suggestion, useSuggestions } from "./useSuggestions.js";

const MOST_RECENT = 10;
const ICONS = { recent: History, column: Columns3, value: Tag };

/** An input with transparent text, over a syntax-highlighted copy of that text. */
export function SearchBox() {
  const { state, update, columns, table, props, scroller, search, explain, t } = useGrid();
  const { error } = useLive();
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const mirror = useRef<HTMLDivElement>(null);
  const [typed, setTyped] = useState<string>();
  const [caret, setCaret] = useState(0);
  const [open, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const key = `${props.storageKey}:searches:${table.name}`;
  const [recent, setRecent] = useState(() =>
    [props.storageKey && readStorage(key)].flat().filter((item): item is string => typeof item === "string"),
  );
  const text = typed ?? state.search;
  const tokens = tokenize(text, columns);
  const suggestions = useSuggestions(tokens, caret, recent, open);
  const fault = error?.code === "invalid-search" && typed === undefined ? error : undefined;
  const faulty =
    fault && (tokens.find(({ at, text }) => at + text.length > search.origin(fault.at ?? 0)) ?? tokens.at(-1));
  const listed = open && suggestions.length > 0;

  const apply = useDebounced((next: string) => {
    update({ search: next });
    setTyped(undefined);
  });
  const change = (next: string, at: number) => {
    setTyped(next);
    setCaret(at);
    setActive(-1);
    setOpen(true);
    // While `column:` still lacks its value, the search is not sent, since it would only be refused.
    if (tokenize(next, columns).at(-1)?.kind === "column") apply.cancel();
    else apply.call(next);
  };
  const finish = () => {
    if (typed !== undefined) apply.call(typed);
    apply.flush();
    setOpen(false);
    if (!text.trim() || fault) return;
    const searches = [...new Set([text.trim(), ...recent])].slice(0, MOST_RECENT);
    setRecent(searches);
    if (props.storageKey) writeStorage(key, searches);
  };
  const accept = ({ from, to, text: insert, kind }: Suggestion) => {
    const next = text.slice(0, from) + insert + text.slice(to);
    input.current?.setRangeText(insert, from, to, "end");
    change(next, from + insert.length);
    setOpen(kind === "column");
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const chosen = listed ? suggestions[active] : undefined;
    if (event.nativeEvent.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      setOpen(true);
      setActive(
        event.key === "ArrowDown"
          ? (active + 1) % suggestions.length || 0
          : (active > 0 ? active : suggestions.length) - 1,
      );
    } else if (event.key === "Enter" && chosen) accept(chosen);
    else if (event.key === "Enter") finish();
    else if (event.key === "Escape" && listed) setOpen(false);
    else if (event.key === "Escape") scroller.current?.focus();
    else return;
    event.preventDefault();
  };
  const align = () => {
    // Reading scrollLeft forces a layout, so it is skipped for an empty box.
    if (text && mirror.current && input.current) mirror.current.scrollLeft = input.current.scrollLeft;
  };
  useLayoutEffect(align);

  return (
    <div className="lg-search" data-invalid={fault && ""}>
      <Search />
      <div className="lg-search-text">
        <div ref={mirror} aria-hidden dir={text ? "auto" : undefined}>
          {tokens.map((token) => (
            <span key={token.at} data-token={token.kind} data-fault={token === faulty || undefined}>
              {token.text}
            </span>
          ))}
        </div>
        <input
          ref={input}
          role="combobox"
          dir={text ? "auto" : undefined}
          value={text}
          placeholder={t("searchHint")}
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          aria-label={t("search")}
          aria-autocomplete="list"
          aria-expanded={listed}
          aria-controls={listed ? `${id}-list` : undefined}
          aria-activedescendant={listed && suggestions[active] ? `${id}-${active}` : undefined}
          aria-invalid={!!fault}
          aria-describedby={fault && `${id}-fault`}
          onChange={({ target }) => change(target.value, target.selectionStart ?? 0)}
          onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart ?? 0)}
          onClick={() => setOpen(true)}
          onBlur={finish}
          onKeyDown={onKeyDown}
          onScroll={align}
        />
      </div>
      {text && (
        <CellButton
          icon={X}
          label={t("clearSearch")}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => {
            change("", 0);
            apply.flush();
            setOpen(false);
          }}
        />
      )}
      {(listed || fault) && (
        <div className="lg-popover lg-suggestions">
          {fault && (
            <p className="lg-error" id={`${id}-fault`} role="alert" dir="auto">
              {explain(fault)}
            </p>
          )}
          {listed && (
            <div id={`${id}-list`} role="listbox" aria-label={t("suggestions")}>
              {suggestions.map((suggestion, index) => {
                const Icon = ICONS[suggestion.kind];
                return (
                  <div
                    key={suggestion.kind + suggestion.text}
                    id={`${id}-${index}`}
                    className="lg-item"
                    role="option"
                    aria-selected={index === active}
                    onMouseDown={(event) => event.preventDefault()}
                    onClick={() => accept(suggestion)}
                  >
                    <Icon />
                    <bdi className="lg-text lg-spacer">{suggestion.label}</bdi> <small>{suggestion.hint}</small>
                  </div>
                );
              })}
            </div>
          )}
        </div>
      )}
    </div>
  );
}
