import type { Format, Value } from "../../../client/index.js";
import type { GridColumn } from "../columns/column.js";
import { isDecimal } from "./formatNumber.js";
import { ParseError } from "./ParseError.js";

const SPACING = /[\s\u200e\u200f\u061c\u066c]/g;
/** Past this exponent a number is not written out. */
const LONGEST_SHIFT = 400;

export const latinDigits = (text: string) => text.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16));

const marks = new Map<string, { decimal: string; group: string }>();

function marksOf(locale: string) {
  const known = marks.get(locale);
  if (known) return known;
  const parts = new Intl.NumberFormat(locale, { numberingSystem: "latn" }).formatToParts(1234567.5);
  const find = (type: string) => parts.find((part) => part.type === type)?.value ?? "";
  const found = { decimal: find("decimal"), group: find("group") };
  marks.set(locale, found);
  return found;
}

/** Multiplies decimal text by a factor: exactly if that is a power of ten, and else to fifteen digits. */
export function scaled(text: string, factor: number): string {
  const places = Math.round(Math.log10(factor));
  if (Math.abs(factor / 10 ** places - 1) > 1e-12) return String(Number((Number(text) * factor).toPrecision(15)));
  const [, sign = "", whole = "", fraction = "", exponent = "0"] = /^(-?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  const shift = places + Number(exponent);
  if (Math.abs(shift) > LONGEST_SHIFT) return `${sign}${whole || 0}.${fraction || 0}e${shift}`;
  const point = whole.length + shift;
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const [before, after] = [digits.slice(0, Math.max(0, point)), digits.slice(Math.max(0, point))];
  return sign + (before.replace(/^0+/, "") || "0") + (after && `.${after}`);
}

export function writeNumber({ format }: GridColumn, value: Value, locale: string): string {
  const percent = format.kind === "percent" && Number.isFinite(Number(value));
  const text = percent ? `${scaled(String(value), 100 / (format.whole ?? 1))}%` : String(value);
  return text.replace(".", marksOf(locale).decimal);
}

/** Reads a number as it is typed, shown or copied from a spreadsheet. In a percent column, 12 is 12%. */
export function readNumber(column: GridColumn, typed: string, locale: string): Value {
  const { format, type } = column;
  const whole = type === "integer" || type === "bigint";
  if (!whole && /^(NaN|-?Infinity)$/.test(typed)) return typed;

  const adorned = withoutUnit(latinDigits(typed).replace(SPACING, ""), format, locale);
  const bare = adorned.replace(/^[%٪]|[%٪]$/, "");
  let text = withPoint(bare, locale);
  const [digits = "", exponent = "0", ...rest] = text.toLowerCase().split("e");
  if (!isDecimal(digits) || !/^[+-]?\d+$/.test(exponent) || rest.length > 0)
    throw new ParseError(whole ? "notInteger" : "notNumber");
  if (format.kind === "percent") text = scaled(text, (format.whole ?? 1) / 100);
  else if (bare !== adorned) text = scaled(text, 0.01);

  if (whole) {
    text = text.replace(/\.0+$/, "");
    if (!/^-?\d+$/.test(text)) throw new ParseError("notInteger");
    return type === "integer" ? Number(text) : text;
  }
  if (type === "decimal") return text.replace(/(?<!\d)\./, "0.").replace(/\.$/, "");
  if (!Number.isFinite(Number(text))) throw new ParseError("notNumber");
  return Number(text);
}

/** Drops a currency or the column's unit. An accountant's parentheses become a minus. */
function withoutUnit(typed: string, { unit, currency }: Format, locale: string): string {
  const symbol =
    currency &&
    new Intl.NumberFormat(locale, { style: "currency", currency })
      .formatToParts(1)
      .find(({ type }) => type === "currency");
  let text = typed.replace("−", "-");
  for (const name of [unit, currency, symbol ? symbol.value : undefined].map((name) => name?.replace(SPACING, ""))) {
    if (name && text.endsWith(name)) text = text.slice(0, -name.length);
    else if (name && text.replace(/^[(+-]/, "").startsWith(name)) text = text.replace(name, "");
  }
  return text
    .replace(/^([(+-]?)[A-Z]{0,2}\p{Sc}|(?<=\d)\p{Sc}(?=\)?$)/u, "$1")
    .replace(/^\((.+)\)$/, "-$1")
    .replace(/^\+(?!-)/, "");
}

function withPoint(typed: string, locale: string): string {
  const { decimal, group } = marksOf(locale);
  const text = typed.replace("٫", decimal);
  // A thousands separator is accepted only in a valid position, so that 1,5 is never read as 15.
  const [before = "", ...after] = text.split(decimal);
  const grouped = /^-?[1-9]\d{0,2}(_\d{2,3})*_\d{3}$/.test(before.replaceAll(group, "_"));
  return [grouped ? before.replaceAll(group, "") : before, ...after].join(".");
}
