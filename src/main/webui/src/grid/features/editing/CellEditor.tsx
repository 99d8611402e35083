import { Ban, Maximize2 } from "lucide-react";
import { type FocusEvent, type KeyboardEvent, type RefObject, useId, useLayoutEffect, useRef, useState } from "react";
import { LivegridError, type Value } from "../../../client/index.js";
import { clamp, same } from "../../../common/collections.js";
import { CellButton } from "../../../common/ui/controls.js";
import { focusedElement } from "../../../common/ui/dom.js";
import { isCommand } from "../../../common/ui/keyboard.js";
import { cellOf, isText } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { completionsOf } from "../../core/values/choices.js";
import { type Entry, entryOf, isParent, readEntry, textOf } from "../links/entry.js";
import { ParentInput } from "../links/ParentInput.js";
import type { TableModel } from "../table/useTableModel.js";
import { fillRange } from "./fill.js";
import { LargeEditor } from "./LargeEditor.js";
import type { Edit } from "./useEditing.js";
import { draftOf, readDraft, ValueInput } from "./ValueInput.js";
import { cellTopic } from "./WritesProvider.js";

/** What has been typed so far. The editor is mounted anew when its row gets another key. */
const drafts = new WeakMap<Edit, Entry>();

export function CellEditor({ edit, model }: { edit: Edit; model: RefObject<TableModel> }) {
  const grid = useGrid();
  const { t } = grid;
  const column = grid.column(edit.column.name) ?? edit.column;
  const [entry, setEntry] = useState(() => (drafts.has(edit) ? (drafts.get(edit) ?? null) : edit.draft));
  // The picker takes an option on the same Enter that saves it, before React has rendered.
  const latest = useRef(entry);
  const draft = textOf(entry);
  const isProse = isText(column) && !column.title;
  const [error, setError] = useState(edit.error);
  const [chosen, setChosen] = useState(0);
  const box = useRef<HTMLDivElement>(null);
  const id = useId();
  const touched = edit.typed || entry !== edit.draft;
  const completes = edit.typed || (touched && column.type === "text" && !column.settings.options);
  const completions = completes && draft && !column.title ? completionsOf(column, draft, grid.format) : [];

  useLayoutEffect(() => {
    const control = box.current?.querySelector<HTMLInputElement>("input, textarea, select");
    control?.focus({ preventScroll: true });
    if (control?.type !== "text" && control?.type !== "textarea") return;
    const continues = edit.typed || edit.append || drafts.has(edit);
    control.setSelectionRange(continues ? control.value.length : 0, control.value.length);
  }, [edit]);

  const leave = (refocus: boolean) => {
    model.current.editing.set(undefined);
    if (refocus) grid.scroller.current?.focus({ preventScroll: true });
  };
  // An edit of the row's key may have been in flight when this editor opened. The cursor has the row's current id.
  const editedRow = () => ({ ...edit.row, id: model.current.cursor.record?.id ?? edit.row.id });
  const completed = (index: number) =>
    index in completions ? draftOf(column, completions[index] ?? null, grid) : latest.current;

  /** Says whether the editor has closed. */
  const commit = (final: Entry, refocus: boolean): boolean => {
    const { writes } = model.current;
    const row = editedRow();
    const old = cellOf(row, column);
    // What is on screen may be older than the user's own last write.
    const unsure = writes.saving.has(row.id) || writes.journal.writer.stored(row.id, column.name) !== undefined;
    const unchanged = isParent(final) ? same(final.value, old) : final === entryOf(column, row, grid);
    if (!unchanged || (touched && unsure)) {
      const { presses } = writes.typing;
      const changeTo = (value: Value) => [
        { id: row.id, set: { [column.name]: value }, expect: { [column.name]: old } },
      ];
      const restore = (refusal: unknown) =>
        restoreDraft(model, { row, column, draft: final, typed: true }, refusal, presses);
      try {
        // Finding a parent takes a request, which a fast typist does not wait for.
        if (column.title)
          writes.saveFound([row.id], () => readEntry(column, final, grid).then(changeTo)).catch(restore);
        else writes.save(changeTo(unchanged ? old : readDraft(column, textOf(final), grid))).catch(restore);
      } catch (unreadable) {
        setError(grid.explain(unreadable));
        return false;
      }
    }
    leave(refocus);
    return true;
  };

  const commitToRange = (final: Entry) => {
    fillRange(model.current, final).catch((refusal) => {
      const text = t("notSaved", {
        text: textOf(final) ?? t("null"),
        name: t("theRange"),
        reason: grid.explain(refusal),
      });
      grid.fail(text, { lasting: true });
    });
    leave(true);
  };

  const enlarge = () => {
    leave(true);
    grid.show(<LargeEditor row={editedRow()} column={column} draft={draft} />);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey, altKey } = event;
    if (event.nativeEvent.isComposing) return;
    const step = shiftKey ? -1 : 1;
    const { cursor, go, advance, reveal, tabbing } = model.current;
    tabbing.current = key === "Tab";
    if (key === "Escape") leave(true);
    else if (key === "Enter" && altKey && isProse) enlarge();
    else if (key === "Enter" && isCommand(event) && cursor.range) commitToRange(completed(chosen));
    else if (key === "Tab") {
      if (commit(completed(chosen), true)) go({ col: cursor.col + step });
    } else if (key === "Enter" && !(shiftKey && isProse)) {
      if (commit(completed(chosen), true)) reveal(advance(step));
    } else if ((key === "ArrowDown" || key === "ArrowUp") && completions.length > 0)
      setChosen(clamp(chosen + (key === "ArrowDown" ? 1 : -1), 0, completions.length - 1));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const onBlur = (event: FocusEvent) => {
    // Switching to another window, for example to copy something, must not close the editor.
    if (!document.hasFocus() || box.current?.contains(event.relatedTarget)) return;
    if (model.current.editing.isOpen()) commit(completed(chosen), false);
  };

  const change = (next: Entry) => {
    latest.current = next;
    drafts.set(edit, next);
    setEntry(next);
    setError(undefined);
    setChosen(0);
  };

  const button = (icon: typeof Ban, label: string, run: () => void) => (
    <CellButton icon={icon} label={label} title={label} onMouseDown={(event) => event.preventDefault()} onClick={run} />
  );
  const listed = completions.length > 0 && !error;
  const control = {
    column,
    onChange: change,
    "aria-label": column.label,
    "aria-invalid": !!error,
    "aria-describedby": error && `${id}-error`,
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the control inside
    <div className="lg-editor" ref={box} onKeyDown={onKeyDown} onBlur={onBlur} data-invalid={error && ""}>
      {column.title ? (
        <ParentInput {...control} entry={entry} onPick={(parent) => commit(parent, true)} />
      ) : (
        <ValueInput
          {...control}
          draft={draft}
          typed={edit.typed}
          aria-controls={listed ? `${id}-list` : undefined}
          aria-activedescendant={listed ? `${id}-${chosen}` : undefined}
        />
      )}
      {isProse && button(Maximize2, t("largeEditor"), enlarge)}
      {(isProse || column.title) && column.nullable && button(Ban, t("setNull"), () => commit(null, true))}
      {listed && (
        <div id={`${id}-list`} className="lg-popover lg-completions" role="listbox" aria-label={t("suggestions")}>
          {completions.map((value, index) => (
            <div
              key={String(value)}
              id={`${id}-${index}`}
              className="lg-item"
              role="option"
              aria-selected={index === chosen}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => commit(completed(index), true)}
            >
              <bdi className="lg-text">{grid.format.text(column, value)}</bdi>
            </div>
          ))}
        </div>
      )}
      {error && (
        <p className="lg-editor-error" id={`${id}-error`} role="alert" dir="auto">
          {error}
        </p>
      )}
    </div>
  );
}

/**
 * Keeps a draft that the server refused: it reopens the editor if the user has done nothing since, and otherwise shows
 * the draft in the error message.
 */
async function restoreDraft(
  model: RefObject<TableModel>,
  edit: Edit,
  refusal: unknown,
  presses: number,
): Promise<void> {
  const { typing } = model.current.writes;
  if (typing.presses === presses) await typing.pause();
  const { grid, lines, tracks, editing, go } = model.current;
  const gone = refusal instanceof LivegridError && refusal.code === "not-found";
  const error = gone ? grid.t("rowGone") : grid.explain(refusal);
  const row = lines.find(edit.row.id);
  const col = tracks.all.findIndex(({ column }) => column?.name === edit.column.name);
  const idle = typing.presses === presses && !editing.isOpen() && focusedElement() === grid.scroller.current;
  if (idle && !gone && row !== undefined && col >= 0) {
    go({ row, col });
    editing.set({ ...edit, error });
    return;
  }
  const name = grid.t("cellNamed", { name: edit.column.label, id: edit.row.id });
  const topic = cellTopic(grid.table.name, edit.row.id, edit.column.name);
  grid.fail(grid.t("notSaved", { text: textOf(edit.draft) ?? grid.t("null"), name, reason: error }), {
    lasting: true,
    topic,
  });
}
