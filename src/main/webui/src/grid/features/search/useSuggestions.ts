import { fold } from "../../../common/foldText.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { hasDay, isNumber, shownBy } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { quote, type Token, unquote } from "./tokens.js";

const MOST = 8;

export interface Suggestion {
  kind: "recent" | "column" | "value";
  label: string;
  hint?: string;
  /** The text to put in place of the characters from one offset to another. */
  text: string;
  from: number;
  to: number;
}

/** Values after `column:`, columns for a word, and in an empty box the last searches too. */
export function useSuggestions(tokens: Token[], caret: number, recent: string[], open: boolean): Suggestion[] {
  const { client, table, columns, matching, format } = useGrid();
  const token = tokens.find(({ at, text }) => at < caret && caret <= at + text.length);
  const column = token?.column && shownBy(token.column);
  const typed = token?.kind === "value" || token?.kind === "word" ? token : undefined;
  const to = token ? token.at + token.text.length : 0;
  const span = { from: typed?.at ?? to, to };
  const contains = unquote(typed?.text ?? "").replaceAll("*", "");
  const listable = open && column && !isNumber(column) && !hasDay(column) && column.type !== "time";
  const { value, current } = useAsync(listable ? `${column.name}:${contains}` : "", (signal) =>
    listable
      ? client.values(
          table.name,
          { column: column.name, contains: contains || undefined, query: { ...matching, search: undefined } },
          signal,
        )
      : undefined,
  );

  if (column) {
    return (current ? (value?.values ?? []) : []).slice(0, MOST).map(({ value, count }) => ({
      kind: "value",
      label: format.text(column, value),
      hint: format.count(count),
      text: `${value === null ? "null" : quote(String(value))} `,
      ...span,
    }));
  }
  if (token && !typed) return [];
  const start = fold(contains.replace(/^@/, ""));
  const named = columns
    .filter(({ display, name, label }) => !display && [name, label].some((text) => fold(text).startsWith(start)))
    .map(
      ({ name, label }): Suggestion => ({
        kind: "column",
        label: `${name}:`,
        hint: label === name ? undefined : label,
        text: `${quote(name)}:`,
        ...span,
      }),
    );
  const searches =
    tokens.length > 0 ? [] : recent.map((text): Suggestion => ({ kind: "recent", label: text, text, ...span }));
  return [...searches, ...named.slice(0, MOST)];
}
