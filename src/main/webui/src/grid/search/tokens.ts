import type { GridColumn } from "../columns/model.js";

export interface Token {
  kind: "space" | "operator" | "column" | "value" | "word";
  text: string;
  at: number;
  /** Of a column or its value. */
  column?: GridColumn;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"?`;
const NAME = new RegExp(String.raw`^@?(${QUOTED}|[^\s():"]+):`);
const TERM = new RegExp(String.raw`^(?:[<>]=?)?(?:${QUOTED}|[^\s()]+)`);

export const unquote = (text: string) =>
  text.startsWith('"') ? text.replace(/^"|"$/g, "").replace(/\\(.)/g, "$1") : text;
export const quote = (text: string) =>
  /^[\p{L}\p{N}_]+$/u.test(text) && !/^(null|AND|OR|NOT)$/.test(text) ? text : `"${text.replace(/["\\]/g, "\\$&")}"`;

/** Splits a search for colouring and suggestions. Only the server says what it means, and whether it is right. */
export function tokenize(search: string, columns: GridColumn[]): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < search.length; ) {
    const rest = search.slice(at);
    const last = tokens.at(-1);
    const owner = last?.kind === "column" ? last.column : undefined;
    const name = owner ? null : NAME.exec(rest);
    const column =
      name &&
      columns.find((other) => !other.display && other.name.toLowerCase() === unquote(name[1] ?? "").toLowerCase());
    const space = /^\s+/.exec(rest)?.[0];
    const operator = (owner ? /^[()]/ : /^(?:[()-]|(?:AND|OR|NOT)(?=[\s(]|$))/).exec(rest)?.[0];
    let token: Omit<Token, "at">;
    if (space) token = { kind: "space", text: space };
    else if (operator) token = { kind: "operator", text: operator };
    else if (column) token = { kind: "column", text: name[0], column };
    else token = { kind: owner ? "value" : "word", text: TERM.exec(rest)?.[0] ?? rest, column: owner };
    tokens.push({ ...token, at });
    at += token.text.length;
  }
  return tokens;
}
