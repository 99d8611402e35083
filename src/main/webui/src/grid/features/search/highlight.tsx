import type { ReactNode } from "react";
import { fold } from "../../../common/foldText.js";
import { type GridColumn, shownBy } from "../../core/columns/column.js";
import { tokenize, unquote } from "./tokens.js";

/** The folded pieces of a search to mark in a column: plain words, and that column's values, unless negated. */
function termsOf(search: string, column: GridColumn, columns: GridColumn[]): string[] {
  const tokens = tokenize(search, columns).filter(({ kind }) => kind !== "space" && kind !== "column");
  const searched = column.settings.searchable ?? ["text", "enum", "list"].includes(column.type);
  return tokens.flatMap((token, index) => {
    const applies =
      token.kind === "word" ? searched : token.kind === "value" && !!token.column && shownBy(token.column) === column;
    if (!applies || ["-", "NOT"].includes(tokens[index - 1]?.text ?? "")) return [];
    return fold(unquote(token.text)).split("*").filter(Boolean);
  });
}

export function highlight(text: string, search: string, column: GridColumn, columns: GridColumn[]): ReactNode {
  const terms = search ? termsOf(search, column, columns) : [];
  if (terms.length === 0) return text;
  // Folding changes lengths, so each folded unit remembers the character that it came from.
  const characters = text.match(/.\p{M}*/gsu) ?? [];
  const pieces = characters.map(fold);
  const origins = pieces.flatMap((piece, index) => Array<number>(piece.length).fill(index));
  const folded = pieces.join("");
  const marked = new Set<number>();
  for (const term of terms) {
    for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + 1)) {
      for (const index of origins.slice(at, at + term.length)) marked.add(index);
    }
  }
  const parts: ReactNode[] = [];
  for (let from = 0, to = 1; from < characters.length; to++) {
    if (to < characters.length && marked.has(to) === marked.has(from)) continue;
    const run = characters.slice(from, to).join("");
    parts.push(marked.has(from) ? <mark key={from}>{run}</mark> : run);
    from = to;
  }
  return parts;
}
