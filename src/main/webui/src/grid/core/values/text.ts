import type { Value } from "../../../client/index.js";
import { type GridColumn, hasDay, isNumber, isText } from "../columns/column.js";
import { valueNamed } from "./choices.js";
import { type Formatter, isCountryCode } from "./formatter.js";
import { findJsonError } from "./json.js";
import { readNumber, writeNumber } from "./numberText.js";
import { ParseError } from "./ParseError.js";
import { readTime, writeTime } from "./timeText.js";

export type Viewer = Pick<Formatter, "locale" | "timeZone" | "text">;

/** A value as a person edits it and a spreadsheet takes it: whole, with the viewer's decimal mark and clock. */
export function toText(column: GridColumn, value: Value, viewer: Viewer): string {
  if (value === null) return "";
  if (Array.isArray(value)) {
    const plain = value.every((element) => element && element === element.trim() && !/^\[|,/.test(element));
    return plain ? value.join(", ") : JSON.stringify(value);
  }
  return isNumber(column) ? writeNumber(column, value, viewer.locale) : writeTime(column, String(value), viewer);
}

/** The reverse of `toText`, which also reads a value as its cell shows it. What is unclear throws `ParseError`. */
export function fromText(column: GridColumn, typed: string, viewer: Viewer): Value {
  const text = typed.trim();
  if (column.type === "list") return readList(column, text, viewer);
  if (text === "" && (column.json || !isText(column))) {
    if (column.nullable) return null;
    throw new ParseError("required");
  }
  if (column.json && findJsonError(text)) throw new ParseError("notJson");
  if (isText(column)) return readName(column, typed, viewer);
  const named = valueNamed(column, typed, viewer);
  if (named !== undefined) return named;
  if (isNumber(column)) return readNumber(column, text, viewer.locale);
  if (hasDay(column) || column.type === "time") return readTime(column, text, viewer);
  throw new ParseError("notOption");
}

/** Text is taken literally, unless it is the label of a value. */
function readName(column: GridColumn, typed: string, viewer: Viewer): string {
  const named = typed === "" ? "" : valueNamed(column, typed, viewer);
  if (named !== undefined) return String(named);
  if (column.format.kind === "country" && !isCountryCode(typed)) throw new ParseError("notCountry");
  return typed;
}

function readList(column: GridColumn, text: string, viewer: Viewer): Value {
  if (!text.startsWith("["))
    return text
      .split(",")
      .map((element) => element.trim())
      .filter(Boolean)
      .map((element) => readName(column, element, viewer));
  try {
    const list: unknown[] = JSON.parse(text);
    if (list.every((element) => element === null || typeof element === "string")) return list;
  } catch {}
  throw new ParseError("notList");
}
