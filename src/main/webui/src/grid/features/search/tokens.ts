import { type GridColumn, shownBy } from "../../core/columns/column.js";

export interface Token {
  kind: "space" | "operator" | "column" | "value" | "word";
  text: string;
  at: number;
  /** Of a column or its value. */
  column?: GridColumn;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"?`;
const NAME = new RegExp(String.raw`^@?(${QUOTED}|[^\s():"]+):`);
const OPERATOR = /^(?:[()-]|(?:AND|OR|NOT)(?=[\s(]|$))/;
/** In a column's parentheses, a minus is part of a value. */
const OPERATOR_OF_VALUES = /^(?:[()]|(?:AND|OR|NOT)(?=[\s(]|$))/;
const TERM = new RegExp(String.raw`^(?:[<>]=?)?(?:${QUOTED}|[^\s()]+)`);

export const unquote = (text: string) =>
  text.startsWith('"') ? text.replace(/^"|"$/g, "").replace(/\\(.)/g, "$1") : text;
export const quote = (text: string) =>
  /^[\p{L}\p{N}_]+$/u.test(text) && !/^(null|AND|OR|NOT)$/.test(text) ? text : `"${text.replace(/["\\]/g, "\\$&")}"`;

/** Splits a search for highlighting and suggestions. Parsing and validation are left to the server. */
export function tokenize(search: string, columns: GridColumn[]): Token[] {
  const tokens: Token[] = [];
  // For each open parenthesis, the column whose values are in it.
  const groups: (GridColumn | undefined)[] = [];
  for (let at = 0; at < search.length;) {
    const rest = search.slice(at);
    const last = tokens.at(-1);
    const owner = last?.kind === "column" ? last.column : undefined;
    const valued = owner ?? groups.at(-1);
    const name = valued ? null : NAME.exec(rest);
    const column = name && columnNamed(unquote(name[1] ?? ""), columns);
    const space = /^\s+/.exec(rest)?.[0];
    const operator = (owner ? /^[()]/ : valued ? OPERATOR_OF_VALUES : OPERATOR).exec(rest)?.[0];
    let token: Omit<Token, "at">;
    if (space) token = { kind: "space", text: space };
    else if (operator) token = { kind: "operator", text: operator };
    else if (column) token = { kind: "column", text: name[0], column };
    else token = { kind: valued ? "value" : "word", text: TERM.exec(rest)?.[0] ?? rest, column: valued };
    if (operator === "(") groups.push(valued);
    else if (operator === ")") groups.pop();
    tokens.push({ ...token, at });
    at += token.text.length;
  }
  return tokens;
}

function columnNamed(typed: string, columns: GridColumn[]): GridColumn | undefined {
  const stored = columns.filter(({ display }) => !display);
  const lower = typed.toLowerCase();
  return (
    stored.find(({ name }) => name === typed) ??
    stored.find(({ name }) => name.toLowerCase() === lower) ??
    stored.find(({ label }) => label.toLowerCase() === lower)
  );
}

/** The search with `customer:garcia` as `customer:*garcia*`, if it has such a term. */
export function withWildcards(search: string, columns: GridColumn[]): string | undefined {
  const tokens = tokenize(search, columns);
  const pieces = tokens.map(({ kind, text, column }, index) => {
    const worded = column && ["text", "other", "enum", "list"].includes(shownBy(column).type);
    const negated = tokens.slice(Math.max(0, index - 3), index).some((before) => /^(-|NOT)$/.test(before.text));
    if (kind !== "value" || !worded || negated || text === "null" || /^[<>]|\*|^""$/.test(text)) return text;
    // Wildcards do not work inside quotes, so characters that would need quoting become wildcards too.
    return `*${unquote(text).replace(/[\s()"\\]+/g, "*")}*`;
  });
  return pieces.join("") === search ? undefined : pieces.join("");
}
