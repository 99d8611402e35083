import type { Condition, Filter, Value } from "../../client/index.js";
import { type GridColumn, isTimestamp } from "../columns/model.js";
import type { Grid } from "../context.js";
import { same } from "../records.js";
import type { GridState } from "../state/state.js";
import { operandOf } from "./operators.js";

export const DATE_PRESETS = [
  ["today", ["today", "today"]],
  ["yesterday", ["today-1d", "today-1d"]],
  ["last7Days", ["today-6d", "today"]],
  ["last30Days", ["today-29d", "today"]],
  ["last90Days", ["today-89d", "today"]],
  ["lastYear", ["today-1y", "today"]],
] as const;

export const childrenOf = (filter: Filter): Filter[] =>
  "and" in filter ? filter.and : "or" in filter ? filter.or : "not" in filter ? [filter.not] : [];

export const valuesOf = ({ value }: Condition) => (Array.isArray(value) ? value : []) as Value[];

export function isFilteredBy({ filters }: GridState, { name }: GridColumn): boolean {
  const names = (filter: Filter): boolean =>
    "column" in filter ? filter.column === name : childrenOf(filter).some(names);
  return filters.some((chip) => !chip.off && names(chip.filter));
}

/** The place of the chip that a column's own filter edits, which is past the end if there is none yet. */
export function chipOf({ filters }: GridState, { name }: GridColumn): number {
  const index = filters.findIndex(({ filter }) => "column" in filter && filter.column === name);
  return index < 0 ? filters.length : index;
}

export function conditionOf(state: GridState, column: GridColumn): Condition | undefined {
  const chip = state.filters[chipOf(state, column)];
  return chip && !chip.off ? (chip.filter as Condition) : undefined;
}

/** Sets a column's own filter, or the chip at `index`. A condition that lacks its value removes the chip. */
export function setCondition(
  { update }: Grid,
  column: GridColumn,
  condition: Condition | undefined,
  index?: number,
): void {
  update((state) => {
    const at = index ?? chipOf(state, column);
    return {
      filters:
        condition && isComplete(condition)
          ? state.filters.toSpliced(at, 1, { filter: condition })
          : state.filters.toSpliced(at, 1),
    };
  });
}

export function isComplete(condition: Condition): boolean {
  const operand = operandOf(condition.op);
  if (operand === "list") return valuesOf(condition).length > 0;
  if (operand === "range") return valuesOf(condition).some((end) => end !== null);
  return operand === "none" || (condition.value !== undefined && condition.value !== "");
}

/** What a condition says of its column, in words. */
export function describeCondition(condition: Condition, column: GridColumn, { format, t }: Grid): string {
  const text = (value: Value) =>
    isTimestamp(column) && String(value).length === 10
      ? format.text({ ...column, type: "date", format: { kind: "date" } }, value)
      : format.text(column, value);
  const operand = operandOf(condition.op);
  const values = valuesOf(condition);
  const [low = null, high = null] = values;
  if (operand === "none") return t(condition.op);
  if (operand === "list")
    return `${t(condition.op === "in" && values.length === 1 ? "eq" : condition.op)} ${values.slice(0, 20).map(text).join(", ")}`;
  if (operand !== "range")
    return `${t(condition.op)} ${operand === "text" ? condition.value : text((condition.value ?? null) as Value)}`;
  const preset = DATE_PRESETS.find(([, range]) => same(range, values));
  if (preset) return t(preset[0]);
  return low === null
    ? `${t("lte")} ${text(high)}`
    : high === null
      ? `${t("gte")} ${text(low)}`
      : `${text(low)} – ${text(high)}`;
}

export function describe(filter: Filter, grid: Grid): string {
  if ("column" in filter) {
    const column = grid.column(filter.column);
    return column ? `${column.label} ${describeCondition(filter, column, grid)}` : filter.column;
  }
  const parts = childrenOf(filter).map((child) =>
    "column" in child ? describe(child, grid) : `(${describe(child, grid)})`,
  );
  return "not" in filter ? `${grid.t("not")} ${parts[0]}` : parts.join(` ${grid.t("and" in filter ? "and" : "or")} `);
}
