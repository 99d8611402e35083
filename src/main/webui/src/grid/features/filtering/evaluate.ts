import { fromDate, today } from "@internationalized/date";
import type { Condition, Filter, Row, Value } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { fold } from "../../../common/foldText.js";
import { cellOf, type GridColumn, hasDay, isNumber } from "../../core/columns/column.js";
import { compareNumbers } from "../../core/values/formatNumber.js";

const UNITS: Record<string, string> = { d: "days", w: "weeks", m: "months", y: "years" };

/** Whether a row passes a filter, as the server would say. For colour rules and the conditions of actions. */
export function matchesFilter(
  filter: Filter,
  row: Row,
  column: (name: string) => GridColumn | undefined,
  zone: string,
): boolean {
  const test = (child: Filter) => matchesFilter(child, row, column, zone);
  if ("and" in filter) return filter.and.every(test);
  if ("or" in filter) return filter.or.some(test);
  if ("not" in filter) return !test(filter.not);
  const found = column(filter.column);
  return !!found && holds(filter, cellOf(row, found), found, zone);
}

function holds(condition: Condition, cell: Value, column: GridColumn, zone: string): boolean {
  const value = (condition.value ?? null) as Value;
  const values = (Array.isArray(value) ? value : []) as Value[];
  const order = (other: Value) => (cell === null || other === null ? Number.NaN : compare(column, cell, other, zone));
  const equals = (other: Value) => (cell === null || other === null ? cell === other : order(other) === 0);
  const has = (element: Value) => Array.isArray(cell) && cell.some((other) => other === element);
  const plain = (text: Value) => (condition.caseSensitive ? String(text) : fold(String(text)));
  const text = (test: (text: string, term: string) => boolean) => cell !== null && test(plain(cell), plain(value));
  const empty = cell === null || cell === "" || same(cell, []);
  const [low = null, high = null] = values;
  const meanings: Record<Condition["op"], () => boolean> = {
    eq: () => equals(value),
    ne: () => !equals(value),
    in: () => values.some(equals),
    notIn: () => !values.some(equals),
    isEmpty: () => empty,
    isNotEmpty: () => !empty,
    lt: () => order(value) < 0,
    lte: () => order(value) <= 0,
    gt: () => order(value) > 0,
    gte: () => order(value) >= 0,
    between: () => cell !== null && (low === null || order(low) >= 0) && (high === null || order(high) <= 0),
    timeBetween: () => isInHours(column, cell, low, high, zone),
    contains: () => text((whole, term) => whole.includes(term)),
    notContains: () => !text((whole, term) => whole.includes(term)),
    startsWith: () => text((whole, term) => whole.startsWith(term)),
    endsWith: () => text((whole, term) => whole.endsWith(term)),
    like: () => text(isLike),
    fuzzy: () =>
      text((whole, term) =>
        whole.split(/[^\p{L}\p{N}]+/u).some((word) => !!word && edits(word, term) <= [...term].length / 4),
      ),
    hasAny: () => values.some(has),
    hasAll: () => cell !== null && values.every(has),
    hasNone: () => !values.some(has),
  };
  return meanings[condition.op]();
}

function compare(column: GridColumn, cell: Value, other: Value, zone: string): number {
  if (Array.isArray(cell)) return same(cell, other) ? 0 : Number.NaN;
  let [a, b] = [String(cell), String(other)];
  if (isNumber(column)) return compareNumbers(a, b);
  if (column.type === "enum" && column.options) return column.options.indexOf(a) - column.options.indexOf(b);
  if (hasDay(column) && /^\d{4}-.*\d(Z|$)/.test(a)) {
    const [, count = "0", unit = "d"] = /^today(?:([+-]\d+)([dwmy]))?$/.exec(b) ?? [];
    if (b.startsWith("today"))
      b = today(zone)
        .add({ [UNITS[unit] ?? "days"]: Number(count) })
        .toString();
    if (b.length > 10) return Date.parse(a) - Date.parse(b);
    a = (column.type === "timestamp" ? fromDate(new Date(a), zone).toString() : a).slice(0, 10);
  }
  if (column.type === "time" && b.length === 5) b += ":00";
  return Number(a > b) - Number(a < b);
}

function isInHours(column: GridColumn, cell: Value, low: Value, high: Value, zone: string): boolean {
  if (!/^\d{4}-.*T/.test(String(cell))) return false;
  const local = column.type === "timestamp" ? fromDate(new Date(String(cell)), zone).toString() : String(cell);
  const seconds = (time: string) =>
    [3600, 60, 1].reduce((sum, unit, index) => sum + unit * Number.parseFloat(time.split(":")[index] ?? "0"), 0);
  const time = seconds(local.slice(11));
  const [from, to] = [seconds(String(low ?? "00:00")), seconds(String(high ?? "24:00"))];
  return from <= to ? time >= from && time <= to : time >= from || time <= to;
}

function isLike(text: string, pattern: string): boolean {
  const [first = "", ...parts] = pattern.split(/(?<!\\)\*/).map((part) => part.replaceAll("\\*", "*"));
  const last = parts.pop();
  if (last === undefined) return text === first;
  let at = first.length;
  for (const part of parts) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && text.length - last.length >= at;
}

function edits(word: string, term: string): number {
  let costs = Array.from({ length: [...term].length + 1 }, (_, index) => index);
  for (const letter of word) {
    const next = [(costs[0] ?? 0) + 1];
    for (const [index, other] of [...term].entries()) {
      next.push(
        Math.min((next[index] ?? 0) + 1, (costs[index + 1] ?? 0) + 1, (costs[index] ?? 0) + Number(letter !== other)),
      );
    }
    costs = next;
  }
  return costs.at(-1) ?? 0;
}
