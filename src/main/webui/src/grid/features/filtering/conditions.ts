import type { Condition, Filter, Operator, Query, Value } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { type GridColumn, hasDay, isInFamily, isNumber, isTimestamp } from "../../core/columns/column.js";
import { operandOf } from "../../core/columns/operators.js";
import type { Grid } from "../../core/context.js";
import { having } from "../../core/state/query.js";
import type { Chip, GridState } from "../../core/state/state.js";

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

/** A timestamp column, treated as a column of its time of day. */
export const asTime = (column: GridColumn): GridColumn => ({
  ...column,
  type: "time",
  format: { kind: "time", style: "short" },
});

export const namesIn = (filter: Filter): string[] =>
  "column" in filter ? [filter.column] : childrenOf(filter).flatMap(namesIn);

export function isFilteredBy({ filters }: GridState, column: GridColumn): boolean {
  return filters.some((chip) => !chip.off && namesIn(chip.filter).some((name) => isInFamily(column, name)));
}

/**
 * The index of a column's first active chip, optionally with a given operator, or the list's length if there is none.
 */
export function chipOf({ filters }: GridState, { name }: GridColumn, op?: Operator): number {
  const index = filters.findIndex(
    ({ filter, off }) => !off && "column" in filter && filter.column === name && (!op || filter.op === op),
  );
  return index < 0 ? filters.length : index;
}

export function conditionOf(state: GridState, column: GridColumn, op?: Operator): Condition | undefined {
  return state.filters[chipOf(state, column, op)]?.filter as Condition | undefined;
}

/**
 * The query for facet counts that equal the result of choosing a value. The server ignores all of a column's own
 * conditions when it counts, but a choice replaces only the chips at `edited`. To keep the other chips in force, each
 * gets an always-true test on a second column.
 */
export function countingQuery({ state, matching, table, props }: Grid, counted: string[], edited: number[]): Query {
  const chips: Chip[] = [...state.filters, ...having(props.where).map((filter) => ({ filter }))];
  const edits = (index: number) => edited.includes(index) && index < state.filters.length;
  const parts = chips.flatMap(({ filter, off }, index): Filter[] => {
    if (off) return [];
    const [name, ...others] = new Set(namesIn(filter));
    const second = table.columns.find((column) => column.name !== name);
    const isOwn = name !== undefined && others.length === 0 && counted.includes(name);
    if (!isOwn || edits(index) || !second) return [filter];
    return [{ and: [filter, { column: second.name, op: "notIn", value: [] }] }];
  });
  return { ...matching, filter: parts.length > 0 ? { and: parts } : undefined };
}

/**
 * Sets a column's filter, or the chip at this index or with this operator. An incomplete condition removes the chip.
 */
export function setCondition(
  { update }: Grid,
  column: GridColumn,
  condition: Condition | undefined,
  chip?: number | Operator,
): void {
  update((state) => {
    const at = typeof chip === "number" ? chip : chipOf(state, column, chip);
    return {
      filters:
        condition && isComplete(condition)
          ? state.filters.toSpliced(at, 1, { filter: condition })
          : state.filters.toSpliced(at, 1),
    };
  });
}

/** The condition for the rows of one group, in the form that the column's filter edits best. */
export function inGroup(column: GridColumn, value: Value): Condition {
  const ranged = isNumber(column) || hasDay(column) || column.type === "time";
  if (!ranged) return { column: column.name, op: "in", value: [value] };
  return value === null ? { column: column.name, op: "isEmpty" } : { column: column.name, op: "eq", value };
}

export function isComplete(condition: Condition): boolean {
  const operand = operandOf(condition.op);
  if (operand === "list") return valuesOf(condition).length > 0;
  if (operand === "range" || operand === "times") return valuesOf(condition).some((end) => end !== null);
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
  if (operand === "times") {
    const time = (value: Value) => format.text(asTime(column), value);
    return `${t(condition.op)} ${time(low ?? "00:00:00")} – ${high === null ? t("midnight") : time(high)}`;
  }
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
