import { Ban } from "lucide-react";
import { type KeyboardEvent, useEffect, useId, useRef } from "react";
import { ErrorText, IconButton } from "../../../common/ui/controls.js";
import type { GridColumn } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { type Entry, textOf } from "../links/entry.js";
import { ParentInput } from "../links/ParentInput.js";
import { ValueInput } from "./ValueInput.js";

/** Enter submits from any control, as it does from an input. Shift+Enter breaks a line. */
function submitOnEnter(event: KeyboardEvent<HTMLElement>): void {
  const { target, key, shiftKey, nativeEvent } = event;
  const control = target instanceof HTMLTextAreaElement || target instanceof HTMLSelectElement ? target : undefined;
  if (!control || key !== "Enter" || shiftKey || nativeEvent.isComposing) return;
  event.preventDefault();
  control.form?.requestSubmit();
}

interface FieldProps {
  column: GridColumn;
  draft: Entry;
  error?: string;
  placeholder?: string;
  autoFocus?: boolean;
  /** Makes the button for null a tab stop. In a long form, Tab goes from field to field. */
  reachNull?: boolean;
  onChange(draft: Entry): void;
}

export function DraftField({ error, reachNull, draft, ...props }: FieldProps) {
  const { t } = useGrid();
  const { column, onChange } = props;
  const errorId = useId();
  const field = useRef<HTMLDivElement>(null);
  // In a long form the field may be out of sight.
  useEffect(() => {
    if (error) field.current?.closest("form")?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [error]);
  const control = {
    ...props,
    "aria-label": column.label,
    "aria-invalid": !!error,
    "aria-describedby": error && errorId,
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the control inside
    <div className="lg-field" ref={field} onKeyDown={submitOnEnter}>
      <span aria-hidden>
        <bdi>{column.label}</bdi> <small>{column.link?.table ?? column.type}</small>
      </span>
      <div className="lg-line">
        {column.title ? <ParentInput {...control} entry={draft} /> : <ValueInput {...control} draft={textOf(draft)} />}
        {column.nullable && (
          <IconButton icon={Ban} label={t("setNull")} excludeFromTabOrder={!reachNull} onPress={() => onChange(null)} />
        )}
      </div>
      {error && (
        <div id={errorId}>
          <ErrorText>{error}</ErrorText>
        </div>
      )}
    </div>
  );
}
