import { useState } from "react";
import type { Condition, Operator, Value } from "../../../client/index.js";
import { Button, Check, Select } from "../../../common/ui/controls.js";
import type { GridColumn } from "../../core/columns/column.js";
import { operandOf, operatorsOf } from "../../core/columns/operators.js";
import { useGrid } from "../../core/context.js";
import { Panel } from "../../core/overlays/overlays.js";
import { asTime, countingQuery, isComplete, setCondition, valuesOf } from "./conditions.js";
import { Operand, Range, RangeEnds } from "./Operand.js";
import { LiveValueList } from "./ValueList.js";

export function OperatorSelect({
  column,
  condition,
  onChange,
}: {
  column: GridColumn;
  condition: Condition;
  onChange(condition: Condition): void;
}) {
  const { t } = useGrid();
  const change = (op: Operator) =>
    onChange({ ...(operandOf(op) === operandOf(condition.op) && condition), column: column.name, op });
  const operators = [...new Set([...operatorsOf(column), condition.op])];
  return (
    <Select
      aria-label={t("operator")}
      value={condition.op}
      options={operators.map((op) => [op, t(op)])}
      onChange={change}
    />
  );
}

/** Edits one chip, and applies each change at once. */
export function ColumnFilter({ column, anchor, index }: { column: GridColumn; anchor: Element; index: number }) {
  const grid = useGrid();
  const { state, props, close, t } = grid;
  const [held, setHeld] = useState(() => {
    const stored = state.filters[index]?.filter as Condition | undefined;
    return { condition: stored ?? { column: column.name, op: operatorsOf(column)[0] }, index: stored && index };
  });
  const { condition } = held;
  const change = (next: Condition | undefined) => {
    const at = held.index ?? state.filters.length;
    setHeld({
      condition: next ?? { column: column.name, op: condition.op },
      index: next && isComplete(next) ? at : undefined,
    });
    setCondition(grid, column, next, at);
  };
  const set = (value: Condition["value"]) => change({ ...condition, value: value ?? undefined });
  const operand = operandOf(condition.op);
  const within = countingQuery(grid, [column.name], held.index === undefined ? [] : [held.index]);

  const children = (
    <>
      <div className="lg-line">
        <strong className="lg-text lg-spacer">
          <bdi>{column.label}</bdi>
        </strong>
        <OperatorSelect column={column} condition={condition} onChange={change} />
      </div>
      {operand === "list" && (
        <LiveValueList column={column} within={within} chosen={valuesOf(condition)} onChange={set} />
      )}
      {operand === "range" && <Range column={column} within={within} range={valuesOf(condition)} onChange={set} />}
      {operand === "times" && <RangeEnds column={asTime(column)} range={valuesOf(condition)} onChange={set} />}
      {(operand === "text" || operand === "value") && (
        <Operand
          autoFocus
          column={column}
          label={t("value")}
          asText={operand === "text"}
          value={(condition.value ?? null) as Value}
          onChange={set}
        />
      )}
      {operand === "text" && (
        <Check
          checked={!!condition.caseSensitive}
          onChange={(on) => change({ ...condition, caseSensitive: on || undefined })}
        >
          {t("matchCase")}
        </Check>
      )}
    </>
  );
  const render = column.renderers.filter ?? props.renderers?.filter;
  return (
    <Panel anchor={anchor} label={t("filterOf", { name: column.label })} className="lg-wider">
      {render
        ? render({ column, condition: isComplete(condition) ? condition : undefined, onChange: change, children })
        : children}
      <div className="lg-panel-foot">
        <Button onPress={() => change(undefined)}>{t("clear")}</Button>
        <Button look="outline" onPress={close}>
          {t("done")}
        </Button>
      </div>
    </Panel>
  );
}
