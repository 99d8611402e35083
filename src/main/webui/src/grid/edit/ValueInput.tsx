import type { ComponentProps } from "react";
import type { Value } from "../../client/index.js";
import { type GridColumn, isNumber, isText } from "../columns/model.js";
import { type Grid, useGrid } from "../context.js";
import { Select } from "../ui/controls.js";
import { fromText, toText, Unreadable } from "./text.js";

/** What is in an editor. Null is a value of its own, since empty text is another. */
export type Draft = string | null;

/** A picker with a part missing gives empty text, which must not be saved as null. */
const HALF_TYPED = "…";

export function draftOf(column: GridColumn, value: Value, { format }: Grid): Draft {
  return value === null ? null : toText(column, value, format);
}

/** Throws an error for the user if the draft is no value of the column. */
export function readDraft(column: GridColumn, draft: Draft, { format, t }: Grid): Value {
  try {
    if (draft === null && !column.nullable) throw new Unreadable("required");
    return draft === null ? null : fromText(column, draft, format);
  } catch (error) {
    throw error instanceof Unreadable ? new Error(t(error.reason, { text: draft ?? "" })) : error;
  }
}

export function choicesOf(column: GridColumn): Value[] | undefined {
  if (column.type === "list") return undefined;
  if (column.type === "boolean") return [true, false];
  const listed = column.settings.options?.map(({ value }) => value).filter((value) => value !== null);
  return column.options ? [...new Set([...(listed ?? []), ...column.options])] : listed;
}

const PICKERS: Partial<Record<GridColumn["type"], [type: string, fits: RegExp]>> = {
  date: ["date", /^\d{4}-\d\d-\d\d$/],
  time: ["time", /^([01]\d|2[0-3]):[\d:.]+$/],
  timestamp: ["datetime-local", /^\d{4}-\d\d-\d\dT[\d:.]+$/],
  localTimestamp: ["datetime-local", /^\d{4}-\d\d-\d\dT[\d:.]+$/],
};

type Props = Pick<
  ComponentProps<"input">,
  "autoFocus" | "aria-label" | "aria-invalid" | "aria-describedby" | "placeholder"
> & {
  column: GridColumn;
  draft: Draft;
  onChange(draft: Draft): void;
};

/** The control that suits a column's type. */
export function ValueInput({ column, draft, onChange, placeholder: ofNull, ...props }: Props) {
  const grid = useGrid();
  const { t, format } = grid;
  const placeholder = draft === null ? (ofNull ?? t("null")) : undefined;
  const choices = choicesOf(column);
  if (choices) {
    const options = choices.map((value): [Draft, string] => [draftOf(column, value, grid), format.text(column, value)]);
    if (draft !== null && !options.some(([other]) => other === draft)) options.unshift([draft, draft]);
    if (column.nullable || draft === null) options.unshift([null, ofNull ?? t("null")]);
    return <Select {...props} value={draft} options={options} onChange={onChange} />;
  }
  if (isText(column))
    return (
      <textarea
        {...props}
        className="lg-input"
        rows={1}
        dir="auto"
        placeholder={placeholder}
        value={draft ?? ""}
        onChange={(event) => onChange(event.target.value)}
      />
    );
  const [picker, fits] = PICKERS[column.type] ?? [];
  // A picker would blank a value that it cannot hold, such as infinity.
  const picks = !!fits && (!draft || fits.test(draft) || draft === HALF_TYPED);
  return (
    <input
      {...props}
      className="lg-input"
      type={picks ? picker : "text"}
      step={picks && picker !== "date" ? 1 : undefined}
      max={picks && picker !== "time" ? `9999-12-31${picker === "date" ? "" : "T23:59:59"}` : undefined}
      inputMode={isNumber(column) ? "decimal" : undefined}
      autoComplete="off"
      dir={column.type === "list" ? "auto" : "ltr"}
      placeholder={placeholder}
      value={picks ? (draft ?? "").replace(/\.\d+$|^…$/, "") : (draft ?? "")}
      onChange={({ target }) => onChange(target.validity.badInput ? HALF_TYPED : target.value)}
    />
  );
}
