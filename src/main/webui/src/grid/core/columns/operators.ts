import type { Operator } from "../../../client/index.js";
import { type GridColumn, isText, isTimestamp } from "./column.js";

const EMPTY = ["isEmpty", "isNotEmpty"] as const;
const LISTED = ["in", "notIn"] as const;
const ORDERED = ["between", "eq", "ne", "lt", "lte", "gt", "gte"] as const;
const TEXT = ["contains", "notContains", "startsWith", "endsWith", "like", "fuzzy"] as const;
const ELEMENTS = ["hasAny", "hasAll", "hasNone"] as const;

export const ALL_OPERATORS: Operator[] = [...EMPTY, ...LISTED, ...ORDERED, ...TEXT, ...ELEMENTS, "timeBetween"];

/** What an operator takes: nothing, a list, two ends, two times of day, a piece of text or one value. */
export function operandOf(op: Operator): "none" | "list" | "range" | "times" | "text" | "value" {
  const among = (operators: readonly Operator[]) => operators.includes(op);
  if (among(EMPTY)) return "none";
  if (among(LISTED) || among(ELEMENTS)) return "list";
  if (op === "timeBetween") return "times";
  return op === "between" ? "range" : among(TEXT) ? "text" : "value";
}

/** The operators to offer, the usual one first. */
export function operatorsOf(column: GridColumn): [Operator, ...Operator[]] {
  const [first, ...rest] = column.settings.operators ?? [];
  if (first) return [first, ...rest];
  if (column.type === "list") return [...ELEMENTS, ...EMPTY];
  if (column.type === "boolean") return [...LISTED, ...EMPTY];
  if (column.type === "enum") return [...LISTED, ...ORDERED, ...EMPTY];
  if (isTimestamp(column)) return [...ORDERED, "timeBetween", ...EMPTY];
  if (!isText(column)) return [...ORDERED, ...EMPTY];
  if (column.ordered) return [...TEXT, ...ORDERED, ...LISTED, ...EMPTY];
  const few = column.format.kind === "badge" || column.format.kind === "country";
  return few ? [...LISTED, ...TEXT, "eq", "ne", ...EMPTY] : [...TEXT, "eq", "ne", ...LISTED, ...EMPTY];
}
