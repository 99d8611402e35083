import type { ComponentProps } from "react";
import type { Value } from "../../../client/index.js";
import { Select } from "../../../common/ui/controls.js";
import { type GridColumn, isNumber, isText } from "../../core/columns/column.js";
import { type Grid, useGrid } from "../../core/context.js";
import { choicesOf } from "../../core/values/choices.js";
import { ParseError } from "../../core/values/ParseError.js";
import { fromText, toText } from "../../core/values/text.js";
import { hasPicker, PickerButton } from "./PickerButton.js";

/** An editor's content. Null and the empty string are different values. */
export type Draft = string | null;

export function draftOf(column: GridColumn, value: Value, { format }: Grid): Draft {
  return value === null ? null : toText(column, value, format);
}

/** Throws an error for the user if the draft is no value of the column. */
export function readDraft(column: GridColumn, draft: Draft, { format, t }: Grid): Value {
  try {
    if (draft === null && !column.nullable) throw new ParseError("required");
    return draft === null ? null : fromText(column, draft, format);
  } catch (error) {
    throw error instanceof ParseError ? new Error(t(error.reason, { text: draft ?? "" })) : error;
  }
}

type Props = Pick<
  ComponentProps<"input">,
  | "autoFocus"
  | "aria-label"
  | "aria-invalid"
  | "aria-describedby"
  | "aria-controls"
  | "aria-activedescendant"
  | "placeholder"
> & {
  column: GridColumn;
  draft: Draft;
  /** Whether the editor was opened by typing. It is then a text input, even for a column that has a list of choices. */
  typed?: boolean;
  onChange(draft: Draft): void;
};

/** The control that suits a column's type. */
export function ValueInput({ column, draft, typed, onChange, placeholder: ofNull, ...props }: Props) {
  const grid = useGrid();
  const { t, format } = grid;
  const placeholder = draft === null ? (ofNull ?? t("null")) : undefined;
  const choices = choicesOf(column);
  if (choices && !typed) {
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
  const input = (
    <input
      {...props}
      className="lg-input"
      inputMode={isNumber(column) ? "decimal" : undefined}
      autoComplete="off"
      dir={isNumber(column) || hasPicker(column) ? "ltr" : "auto"}
      placeholder={placeholder}
      value={draft ?? ""}
      onChange={(event) => onChange(event.target.value)}
    />
  );
  if (!hasPicker(column)) return input;
  return (
    <div className="lg-dated" data-type={column.type}>
      {input}
      <PickerButton column={column} text={draft ?? ""} onPick={onChange} />
    </div>
  );
}
