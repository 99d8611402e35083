import { type GridState, LAYOUT_KEYS, QUERY_KEYS } from "./state.js";

const KEYS = ["view", ...QUERY_KEYS, ...LAYOUT_KEYS, "page", "room", "row"] as const;

/** These are written as they are, and the rest as JSON. */
const PLAIN: readonly string[] = ["view", "search", "room", "display", "density", "pager"];

/** These are objects or null. A host's own `?chart=revenue` is neither, and stays. */
const OBJECTS: readonly string[] = ["computed", "pivot", "chart", "row"];

/**
 * Closing one branch after "expand all" lists all the others, which can be too long for a URL. The URL then says "all".
 */
const LONGEST_EXPANDED = 4000;

/** The state in a query string, yet to be sanitized. */
export function readUrl(search: string): Record<string, unknown> {
  const parameters = new URLSearchParams(search);
  const state: Record<string, unknown> = {};
  for (const key of KEYS) {
    const text = parameters.get(key);
    if (text === null) continue;
    try {
      state[key] = PLAIN.includes(key) ? text : JSON.parse(text);
    } catch {
      // A link that was cut short still opens, without this part.
    }
  }
  return state;
}

/** The address with this state in place of the one that it had. Other parameters stay. */
export function writeUrl(address: string, state: Partial<GridState>): string {
  const url = new URL(address);
  for (const key of KEYS) {
    const tooLong = key === "expanded" && JSON.stringify(state.expanded ?? "").length > LONGEST_EXPANDED;
    const value = tooLong || state[key];
    const plain = PLAIN.includes(key);
    if (value === undefined && OBJECTS.includes(key) && !/^(\{|null$)/.test(url.searchParams.get(key) ?? "")) continue;
    if (value === undefined || (plain && value === null)) url.searchParams.delete(key);
    else url.searchParams.set(key, plain ? String(value) : JSON.stringify(value));
  }
  return url.href;
}
