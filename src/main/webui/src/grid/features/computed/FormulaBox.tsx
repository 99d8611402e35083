import { type KeyboardEvent, useId, useRef, useState } from "react";
import { ErrorText } from "../../../common/ui/controls.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { OptionList, stepped } from "../../../common/ui/OptionList.js";
import { useGrid } from "../../core/context.js";
import { describeTable } from "../../core/describeTable.js";
import { type Completion, completionsOf, typedAt } from "./completions.js";

interface Props {
  text: string;
  error: string | undefined;
  /** Where in the text the error is. */
  faultAt: number | undefined;
  /** The column that is being edited, which cannot use itself. */
  except: string | undefined;
  autoFocus: boolean;
  onChange(text: string): void;
}

/** An input for an expression, over a copy of its text that marks the error. It completes names. */
export function FormulaBox({ text, error, faultAt, except, autoFocus, onChange }: Props) {
  const grid = useGrid();
  const { table, columns, t } = grid;
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  // The caret while completions are wanted: after typing a name, or on Ctrl+Space.
  const [caret, setCaret] = useState<number>();
  const [active, setActive] = useState(0);
  const typed = caret === undefined ? undefined : typedAt(text, caret);
  const own = columns.filter(({ computed, link, name }) => computed !== undefined && !link && name !== except);
  const { value, current } = useAsync(JSON.stringify(typed ?? null), () =>
    typed ? completionsOf(typed, table, own, (name) => describeTable(grid, name)) : undefined,
  );
  const options = (typed && current && value) || [];
  const listed = options.length > 0;

  const change = ({ value: next, selectionStart }: HTMLTextAreaElement, completes: boolean) => {
    const name = typedAt(next, selectionStart);
    onChange(next);
    setCaret(completes && (name?.start || name?.path.length) ? selectionStart : undefined);
    setActive(0);
  };
  const accept = (completion: Completion) => {
    if (!box.current || !typed || caret === undefined) return;
    box.current.setRangeText(completion.text, typed.from, caret, "end");
    change(box.current, completion.text.endsWith("."));
  };
  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>) => {
    const { key, ctrlKey, metaKey, shiftKey, currentTarget } = event;
    if (event.nativeEvent.isComposing) return;
    const next = listed ? stepped(event, active, options.length) : undefined;
    const chosen = ctrlKey || metaKey || shiftKey ? undefined : options[active];
    // A name that is already whole leaves Enter and Tab their usual meaning.
    const adds = chosen && chosen.text !== text.slice(typed?.from, caret);
    if (next !== undefined) setActive(next);
    else if (adds && (key === "Enter" || key === "Tab")) accept(chosen);
    else if (key === "Enter" && !shiftKey) currentTarget.form?.requestSubmit();
    else if (key === " " && ctrlKey) setCaret(currentTarget.selectionStart);
    else if (key === "Escape" && listed) setCaret(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const from = faultAt ?? text.length;
  const fault = /^(?:"[^"]*"?|'[^']*'?|[\p{L}\p{N}_]+|.)/su.exec(text.slice(from))?.[0] ?? " ";
  return (
    <div className="lg-field">
      <span aria-hidden>{t("formula")}</span>
      <div className="lg-formula" dir="ltr">
        <div aria-hidden>
          {text.slice(0, from)}
          <span data-fault={faultAt === undefined ? undefined : ""}>{fault}</span>
          {text.slice(from + fault.length)}{" "}
        </div>
        <textarea
          ref={box}
          className="lg-input"
          autoFocus={autoFocus}
          spellCheck={false}
          autoCapitalize="off"
          value={text}
          aria-label={t("formula")}
          aria-autocomplete="list"
          aria-controls={listed ? id : undefined}
          aria-activedescendant={listed ? `${id}-${active}` : undefined}
          aria-invalid={!!error}
          aria-describedby={`${id}-help`}
          onChange={(event) => change(event.target, true)}
          onSelect={({ currentTarget }) => setCaret((at) => (at === currentTarget.selectionStart ? at : undefined))}
          onBlur={() => setCaret(undefined)}
          onKeyDown={onKeyDown}
        />
      </div>
      <div id={`${id}-help`}>{error ? <ErrorText>{error}</ErrorText> : <small>{t("formulaKeys")}</small>}</div>
      {listed && (
        <OptionList id={id} label={t("suggestions")} anchor={box} options={options} active={active} onPick={accept}>
          {({ label, hint }) => (
            <>
              <bdi className="lg-text lg-spacer" dir="ltr">
                {label}
              </bdi>{" "}
              <small dir="ltr">{hint}</small>
            </>
          )}
        </OptionList>
      )}
    </div>
  );
}
