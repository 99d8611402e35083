import { fromDate, parseDate, parseDateTime, parseTime, toCalendarDateTime } from "@internationalized/date";
import type { Value } from "../../client/index.js";
import type { Formatter } from "../cells/formatter.js";
import { isDecimal } from "../cells/numbers.js";
import { type GridColumn, isNumber, isText } from "../columns/model.js";
import { fold } from "../search/fold.js";

type Viewer = Pick<Formatter, "locale" | "timeZone" | "text">;

/** Text that is no value of its column. The reason is the key of what to tell the user. */
export class Unreadable extends Error {
  constructor(
    readonly reason: "notNumber" | "notInteger" | "notOption" | "notDate" | "notTime" | "notList" | "required",
  ) {
    super(reason);
  }
}

function separators(locale: string) {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: "latn" }).formatToParts(1234567.5);
  const find = (type: string) => parts.find((part) => part.type === type)?.value ?? "";
  return { decimal: find("decimal"), group: find("group") };
}

/** A value as a person edits it and a spreadsheet takes it: whole, with the viewer's decimal mark and clock. */
export function toText(column: GridColumn, value: Value, { locale, timeZone }: Viewer): string {
  if (value === null) return "";
  if (Array.isArray(value)) {
    const plain = value.every((element) => element && element === element.trim() && !/^\[|,/.test(element));
    return plain ? value.join(", ") : JSON.stringify(value);
  }
  const text = String(value);
  if (isNumber(column)) return text.includes(".") ? text.replace(".", separators(locale).decimal) : text;
  const instant = column.type === "timestamp" && /^(\d{4}-.*T\d\d:\d\d:\d\d)(\.\d+)?Z$/.exec(text);
  if (!instant) return text;
  return toCalendarDateTime(fromDate(new Date(`${instant[1]}Z`), timeZone)).toString() + (instant[2] ?? "");
}

/** The reverse of `toText`. Nothing is rounded or guessed: what is unclear throws `Unreadable`. */
export function fromText(column: GridColumn, typed: string, viewer: Viewer): Value {
  if (isText(column)) return typed;
  const text = typed.trim();
  if (column.type === "list") return readList(text);
  if (text === "") {
    if (column.nullable) return null;
    throw new Unreadable("required");
  }
  if (isNumber(column)) return readNumber(column, text, viewer.locale);
  if (column.type !== "boolean" && column.type !== "enum") return readTime(column, text, viewer.timeZone);
  const options: Value[] = column.options ?? [true, false];
  const named = (option: Value) => [String(option), viewer.text(column, option)].map(fold).includes(fold(text));
  const found = options.includes(typed) ? typed : options.find(named);
  if (found === undefined) throw new Unreadable("notOption");
  return found;
}

function readList(text: string): Value {
  if (!text.startsWith("["))
    return text
      .split(",")
      .map((element) => element.trim())
      .filter(Boolean);
  try {
    const list: unknown[] = JSON.parse(text);
    if (list.every((element) => element === null || typeof element === "string")) return list;
  } catch {}
  throw new Unreadable("notList");
}

function readNumber(column: GridColumn, typed: string, locale: string): Value {
  const { decimal, group } = separators(locale);
  const whole = column.type === "integer" || column.type === "bigint";
  if (!whole && /^(NaN|-?Infinity)$/.test(typed)) return typed;
  let text = typed
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\s\u200e\u200f\u061c\u066c]/g, "")
    .replace("٫", decimal)
    .replace("−", "-")
    .replace(/^\+/, "");
  // A mark counts as a thousands separator only where one can stand, so that 1,5 is never read as 15.
  const [before = "", ...after] = text.split(decimal);
  if (/^-?[1-9]\d{0,2}(_\d{2,3})*_\d{3}$/.test(before.replaceAll(group, "_")))
    text = [before.replaceAll(group, ""), ...after].join(decimal);
  text = text.replace(decimal, ".");
  if (whole) {
    if (!/^-?\d+$/.test(text)) throw new Unreadable("notInteger");
    return column.type === "integer" ? Number(text) : text;
  }
  const [digits = "", exponent = "0", ...rest] = text.toLowerCase().split("e");
  if (!isDecimal(digits) || !/^[+-]?\d+$/.test(exponent) || rest.length > 0) throw new Unreadable("notNumber");
  if (column.type === "decimal") return text.replace(/(?<!\d)\./, "0.").replace(/\.$/, "");
  if (!Number.isFinite(Number(text))) throw new Unreadable("notNumber");
  return Number(text);
}

function readTime({ type }: GridColumn, text: string, timeZone: string): Value {
  // The server reads PostgreSQL's own spellings, and instants with an offset.
  if (/^-?infinity$| BC$|^24:00(:00)?$/.test(text) || (type === "timestamp" && /:\d\d.*(Z|[+-]\d\d:?\d\d)$/.test(text)))
    return text;
  const [, clock = "", fraction = ""] = /^(.*?)(\.\d+)?$/.exec(text.replace(" ", "T")) ?? [];
  try {
    if (type === "date") return parseDate(text).toString();
    if (type === "time") return parseTime(clock).toString() + fraction;
    const local = parseDateTime(clock);
    return type === "timestamp"
      ? `${local.toDate(timeZone).toISOString().slice(0, 19)}${fraction}Z`
      : local.toString() + fraction;
  } catch {
    throw new Unreadable(type === "time" ? "notTime" : "notDate");
  }
}
