import { Ban } from "lucide-react";
import { type FocusEvent, type KeyboardEvent, type RefObject, useId, useLayoutEffect, useRef, useState } from "react";
import type { Value } from "../../client/index.js";
import { cellOf, isText } from "../columns/model.js";
import { useGrid } from "../context.js";
import { messageOf } from "../records.js";
import type { TableModel } from "../rows/useTableModel.js";
import { CellButton } from "../ui/controls.js";
import type { Edit } from "./useEditing.js";
import { type Draft, draftOf, readDraft, ValueInput } from "./ValueInput.js";

export function CellEditor({ edit, model }: { edit: Edit; model: RefObject<TableModel> }) {
  const grid = useGrid();
  const { row } = edit;
  const column = grid.column(edit.column.name) ?? edit.column;
  const [draft, setDraft] = useState(edit.draft);
  const [error, setError] = useState(edit.error);
  const box = useRef<HTMLDivElement>(null);
  const errorId = useId();

  useLayoutEffect(() => {
    const control = box.current?.querySelector<HTMLInputElement>("input, textarea, select");
    control?.focus({ preventScroll: true });
    if (control?.type !== "text" && control?.type !== "textarea") return;
    control.setSelectionRange(edit.typed ? control.value.length : 0, control.value.length);
  }, [edit]);

  const leave = (refocus: boolean) => {
    model.current.editing.set(undefined);
    if (refocus) grid.scroller.current?.focus({ preventScroll: true });
  };

  /** Says whether the editor has closed. */
  const commit = (final: Draft, refocus: boolean): boolean => {
    const old = cellOf(row, column);
    if (final !== draftOf(column, old, grid)) {
      let value: Value;
      try {
        value = readDraft(column, final, grid);
      } catch (unreadable) {
        setError(messageOf(unreadable));
        return false;
      }
      model.current.writes
        .save([{ id: row.id, set: { [column.name]: value }, expect: { [column.name]: old } }])
        .catch((refusal) => reopen(model.current, { ...edit, draft: final, typed: true, error: messageOf(refusal) }));
    }
    leave(refocus);
    return true;
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey } = event;
    if (event.nativeEvent.isComposing) return;
    if (key === "Escape") leave(true);
    else if (key === "Tab" || (key === "Enter" && !(shiftKey && isText(column)))) {
      const { cursor, go } = model.current;
      const step = shiftKey ? -1 : 1;
      if (commit(draft, true))
        go(key === "Tab" ? { ...cursor, col: cursor.col + step } : { ...cursor, row: cursor.row + step });
    } else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const onBlur = (event: FocusEvent) => {
    // Going to another window, as to copy something, is not leaving the cell.
    if (!document.hasFocus() || box.current?.contains(event.relatedTarget)) return;
    if (model.current.editing.isOpen()) commit(draft, false);
  };
  const change = (next: Draft) => {
    setDraft(next);
    setError(undefined);
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the control inside
    <div className="lg-editor" ref={box} onKeyDown={onKeyDown} onBlur={onBlur} data-invalid={error && ""}>
      <ValueInput
        column={column}
        draft={draft}
        aria-label={column.label}
        aria-invalid={!!error}
        aria-describedby={error && errorId}
        onChange={change}
      />
      {column.nullable && isText(column) && (
        <CellButton
          icon={Ban}
          label={grid.t("setNull")}
          title={grid.t("setNull")}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => commit(null, true)}
        />
      )}
      {error && (
        <p className="lg-editor-error" id={errorId} role="alert" dir="auto">
          {error}
        </p>
      )}
    </div>
  );
}

/** Gives a refused draft back: in its cell if that can be done, and else in the message. */
function reopen({ grid, lines, tracks, editing, go }: TableModel, edit: Edit): void {
  const row = lines.find(edit.row.id);
  const col = tracks.all.findIndex(({ column }) => column?.name === edit.column.name);
  if (row === undefined || col < 0 || editing.isOpen() || !grid.scroller.current?.contains(document.activeElement)) {
    grid.fail(
      grid.t("notSaved", { text: edit.draft ?? grid.t("null"), name: edit.column.label, reason: edit.error ?? "" }),
    );
    return;
  }
  go({ row, col });
  editing.set(edit);
}
