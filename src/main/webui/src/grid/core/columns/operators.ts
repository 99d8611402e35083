import type { Operator } from "../../../client/index.js";
import { type GridColumn, isText, isTimestamp } from "./column.js";

/** What an operator takes: nothing, a list, two ends, two times of day, a piece of text or one value. */
type Operand = "none" | "list" | "range" | "times" | "text" | "value";

/** Operators that are offered together. */
type Family = "empty" | "listed" | "equal" | "range" | "compare" | "hours" | "text" | "elements";

/** In the order that they are offered. It does not compile without every operator of the API. */
const OPERATORS: Record<Operator, [Family, Operand]> = {
  isEmpty: ["empty", "none"],
  isNotEmpty: ["empty", "none"],
  in: ["listed", "list"],
  notIn: ["listed", "list"],
  between: ["range", "range"],
  eq: ["equal", "value"],
  ne: ["equal", "value"],
  lt: ["compare", "value"],
  lte: ["compare", "value"],
  gt: ["compare", "value"],
  gte: ["compare", "value"],
  timeBetween: ["hours", "times"],
  contains: ["text", "text"],
  notContains: ["text", "text"],
  startsWith: ["text", "text"],
  endsWith: ["text", "text"],
  like: ["text", "text"],
  fuzzy: ["text", "text"],
  hasAny: ["elements", "list"],
  hasAll: ["elements", "list"],
  hasNone: ["elements", "list"],
};

const ORDERED: Family[] = ["range", "equal", "compare"];

export const ALL_OPERATORS = Object.keys(OPERATORS) as Operator[];

export const operandOf = (op: Operator): Operand => OPERATORS[op][1];

function familiesOf(column: GridColumn): Family[] {
  if (column.type === "list") return ["elements"];
  if (column.type === "boolean") return ["listed"];
  if (column.type === "enum") return ["listed", ...ORDERED];
  if (isTimestamp(column)) return [...ORDERED, "hours"];
  if (!isText(column)) return ORDERED;
  if (column.ordered) return ["text", ...ORDERED, "listed"];
  const isTitle = column.computed !== undefined && !!(column.source ?? column.link);
  const picked = isTitle || column.format.kind === "badge" || column.format.kind === "country";
  return picked ? ["listed", "text", "equal"] : ["text", "equal", "listed"];
}

/** The operators to offer, the usual one first. */
export function operatorsOf(column: GridColumn): [Operator, ...Operator[]] {
  const usual = [...familiesOf(column), "empty"].flatMap((family) =>
    ALL_OPERATORS.filter((op) => OPERATORS[op][0] === family),
  );
  const [first = "isEmpty", ...rest] = column.settings.operators?.length ? column.settings.operators : usual;
  return [first, ...rest];
}
