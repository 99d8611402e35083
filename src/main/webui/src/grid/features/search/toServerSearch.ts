import type { Value } from "../../../client/index.js";
import { fold } from "../../../common/foldText.js";
import { type GridColumn, hasDay, isNumber, isText, isTimestamp } from "../../core/columns/column.js";
import type { ServerSearch } from "../../core/state/query.js";
import { namedValues, valueNamed } from "../../core/values/choices.js";
import { readNumber } from "../../core/values/numberText.js";
import { ParseError } from "../../core/values/ParseError.js";
import type { Viewer } from "../../core/values/text.js";
import { readTime } from "../../core/values/timeText.js";
import { quote, type Token, tokenize, unquote } from "./tokens.js";

/** The server's default limit. */
const LONGEST_SEARCH = 2000;
/** A shorter word matches too many labels to be useful. */
const SHORTEST_PART = 3;
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const PLAIN_TIME = /^(today|-?infinity|\d{4}-\d\d-\d\d|\d\d:\d\d(:[\d.]+)?$)/;

/**
 * Rewrites a search so that it also finds values as they are displayed: `Germany`, `$1,200`, `12%`, `3/14/2024`. Only
 * the page knows the viewer's locale. Terms that the server already understands keep their meaning.
 */
export function toServerSearch(search: string, columns: GridColumn[], viewer: Viewer): ServerSearch {
  const tokens = tokenize(search, columns);
  const searched = columns.filter(({ display, settings }) => !display && settings.searchable !== false);
  const pieces = tokens.map((token, index) => {
    const { kind, column } = token;
    if (column?.title && kind === "value") return titleOrKey(token.text, column, column.title);
    // Each value of a foreign key names its own columns.
    const valued = tokens[index + 1]?.kind === "value" || tokens[index + 1]?.text === "(";
    return column?.title && kind === "column" && valued ? "" : rewrite(token, searched, viewer);
  });
  let text = pieces.join("");

  // A date or an amount may be written with spaces.
  const isPhrase = tokens.every(({ kind }) => kind === "word" || kind === "space") && /\S\s+\S/.test(search);
  const whole = isPhrase && /[^\d\s]/.test(search) ? anywhere(search.trim(), searched, viewer, false) : [];
  if (whole.length > 0) text = `${text} OR ${whole.join(" OR ")}`;
  if (text.length > LONGEST_SEARCH) return { text: search, origin: (at) => at };

  const origin = (at: number) => {
    let end = 0;
    const index = pieces.findIndex((piece) => {
      end += piece.length;
      return end > at;
    });
    return tokens[index]?.at ?? search.length;
  };
  return { text, origin };
}

const either = (terms: string[]) => (terms.length === 1 ? terms.join("") : `(${terms.join(" OR ")})`);

function rewrite({ kind, text, column }: Token, searched: GridColumn[], viewer: Viewer): string {
  if (kind === "word") return either([text, ...anywhere(unquote(text), searched, viewer, true)]);
  if (!column || kind === "space" || kind === "operator") return text;
  if (kind === "value") return storedValue(text, column, viewer);
  const named = unquote(text.replace(/^@|:$/g, "")).toLowerCase() === column.name.toLowerCase();
  return named ? text : `${quote(column.name)}:`;
}

/** A value of a foreign key is looked for in its title, and in the key too if it can be one. Ranges are of keys. */
function titleOrKey(typed: string, key: GridColumn, title: GridColumn): string {
  const term = (column: GridColumn) => `${quote(column.name)}:${typed}`;
  if (typed === "null" || typed === "*" || /^[<>]|^[\d.-]*\.\.[\d.-]*$/.test(typed)) return term(key);
  return either(isText(key) || isPlain(key, unquote(typed)) ? [term(title), term(key)] : [term(title)]);
}

/** The terms for the columns where a word equals a displayed value, or with `partly` is contained in one. */
function anywhere(word: string, searched: GridColumn[], viewer: Viewer, partly: boolean): string[] {
  const part = fold(word);
  const fits = (name: string) => name === part || (partly && part.length >= SHORTEST_PART && name.includes(part));
  return searched.flatMap((column) => {
    // "Yes" and "no" would match every boolean column.
    const vague = column.type === "boolean" && !column.settings.searchable && !column.format.trueLabel;
    const values = vague ? [] : shownAs(column, fits, viewer);
    const read = /\p{Nd}/u.test(word) && column.type !== "time" ? readings(column, word, viewer) : [];
    const terms = [...(values.length > 0 ? [either(values)] : []), ...read.filter((term) => !isKnown(term, word))];
    return terms.map((term) => `${quote(column.name)}:${term}`);
  });
}

/** Whether the server reads the typed text as this number by itself. */
const isKnown = (term: string, typed: string) => PLAIN_NUMBER.test(typed) && Number(term) === Number(typed);

function storedValue(typed: string, column: GridColumn, viewer: Viewer): string {
  if (typed === "null" || typed === "*") return typed;
  const [, comparison = "", operand = ""] = /^([<>]=?)?(.*)$/s.exec(typed) ?? [];
  const quoted = operand.startsWith('"');
  const worded = isText(column) || column.type === "list";
  if (comparison) return worded ? typed : comparison + bound(column, unquote(operand), viewer, operand);
  if (!quoted && !worded && operand.includes(".."))
    return operand
      .split("..")
      .map((end) => bound(column, end, viewer, end))
      .join("..");

  const text = unquote(operand);
  const parts = quoted ? [fold(text)] : fold(text).split("*");
  const pattern = new RegExp(`^${parts.map((part) => part.replace(/[^\p{L}\p{N}]/gu, literal)).join(".*")}$`, "su");
  const truth = column.type === "boolean" ? valueNamed(column, text, viewer) : undefined;
  if (truth !== undefined) return String(truth);
  const read = readings(column, text, viewer).filter((term) => !isKnown(term, text));
  const terms = [...shownAs(column, (name) => pattern.test(name), viewer), ...read];
  const readable = worded || column.type === "enum" || isPlain(column, text);
  return terms.length > 0 ? either([...new Set([...(readable ? [typed] : []), ...terms])]) : typed;
}

const literal = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;

const isPlain = (column: GridColumn, text: string) => (isNumber(column) ? PLAIN_NUMBER : PLAIN_TIME).test(text);

/** One end of a comparison or a range. */
function bound(column: GridColumn, text: string, viewer: Viewer, typed: string): string {
  if (isPlain(column, text)) return typed;
  const value = valueNamed(column, text, viewer) ?? read(column, text, viewer);
  return value === undefined ? typed : column.type === "enum" ? quote(String(value)) : String(value);
}

/** The stored values that have a label other than themselves, where that label passes the test. */
function shownAs(column: GridColumn, fits: (name: string) => boolean, viewer: Viewer): string[] {
  return namedValues(column).flatMap((value) => {
    const name = viewer.text(column, value);
    return name !== String(value) && fits(fold(name)) ? [quote(String(value))] : [];
  });
}

function read(column: GridColumn, text: string, viewer: Viewer): Value | undefined {
  const asDay = isTimestamp(column) && !text.includes(":");
  try {
    if (isNumber(column)) return readNumber(column, text, viewer.locale);
    const timed = hasDay(column) || column.type === "time";
    return timed ? readTime(asDay ? { ...column, type: "date" } : column, text, viewer) : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** The value that text stands for, or the range of those that are rounded to it. */
function readings(column: GridColumn, text: string, viewer: Viewer): string[] {
  const value = read(column, text, viewer);
  if (value === undefined || /\s|^-?\D+$/.test(String(value))) return [];
  const stored = String(value);
  if (!isNumber(column)) {
    const toMinute = !isPlain(column, text) && text.split(":").length === 2;
    return [toMinute ? `${stored}..${stored.replace(/:00(Z?)$/, ":59.999999$1")}` : stored];
  }
  const { kind, decimals = kind === "currency" ? 2 : undefined, whole = 1 } = column.format;
  const shownAlike = viewer.text(column, value).replace(/\P{Nd}/gu, "") === text.replace(/\P{Nd}/gu, "");
  const rounds = decimals !== undefined && column.type !== "integer" && column.type !== "bigint";
  if (!rounds || !shownAlike || Math.abs(Number(value)) > 1e9) return [stored];
  const half = (0.5 / 10 ** decimals) * (kind === "percent" ? whole / 100 : 1);
  const ends = [-half, half * 0.9999].map((step) => Number((Number(value) + step).toPrecision(15)));
  return [ends.join("..")];
}
