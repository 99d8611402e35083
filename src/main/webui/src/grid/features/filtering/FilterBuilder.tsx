import { Plus, X } from "lucide-react";
import { useState } from "react";
import { Dialog, DialogTrigger, Popover } from "react-aria-components";
import type { Condition, Filter, Value } from "../../../client/index.js";
import { Button, IconButton, Select } from "../../../common/ui/controls.js";
import { type GridColumn, shownBy } from "../../core/columns/column.js";
import { operandOf, operatorsOf } from "../../core/columns/operators.js";
import { useGrid } from "../../core/context.js";
import { FormDialog } from "../../core/overlays/overlays.js";
import { combine, toChips } from "../../core/state/query.js";
import { OperatorSelect } from "./ColumnFilter.js";
import { asTime, childrenOf, isComplete, valuesOf } from "./conditions.js";
import { Operand, RangeEnds } from "./Operand.js";
import { LiveValueList } from "./ValueList.js";

type Join = "allOf" | "anyOf" | "noneOf" | "notAllOf";
const JOINS: Join[] = ["allOf", "anyOf", "noneOf", "notAllOf"];

function split(filter: Filter): [Join, Filter[]] {
  if (!("not" in filter))
    return "column" in filter ? ["allOf", [filter]] : ["or" in filter ? "anyOf" : "allOf", childrenOf(filter)];
  if ("and" in filter.not) return ["notAllOf", filter.not.and];
  return ["noneOf", "or" in filter.not ? filter.not.or : [filter.not]];
}

function join(how: Join, children: Filter[]): Filter {
  const group = how === "allOf" || how === "notAllOf" ? { and: children } : { or: children };
  return how === "allOf" || how === "anyOf" ? group : { not: group };
}

const isFinished = (filter: Filter): boolean =>
  "column" in filter ? isComplete(filter) : childrenOf(filter).length > 0 && childrenOf(filter).every(isFinished);
const blank = (column: GridColumn): Condition => ({ column: column.name, op: operatorsOf(column)[0] });

/** Edits nested and/or groups, for all active chips or for the one at index `only`. */
export function FilterBuilder({ only }: { only?: number }) {
  const { state, update, close, t } = useGrid();
  const edited = state.filters.filter((chip, index) => (only === undefined ? !chip.off : index === only));
  const [filter, setFilter] = useState<Filter>(
    () => (edited.length === 1 ? edited[0]?.filter : combine(edited)) ?? { and: [] },
  );
  const submit = async () => {
    const empty = split(filter)[1].length === 0;
    if (!empty && !isFinished(filter)) throw new Error(t("unfinished"));
    update({
      filters: [...state.filters.filter((chip) => !edited.includes(chip)), ...toChips(empty ? undefined : filter)],
    });
    close();
  };
  return (
    <FormDialog shape="wide" title={t("builder")} action={t("apply")} onSubmit={submit} onClose={close}>
      <RuleGroup filter={filter} onChange={setFilter} />
    </FormDialog>
  );
}

function RuleGroup({ filter, onChange }: { filter: Filter; onChange(filter: Filter): void }) {
  const { layout, t } = useGrid();
  const [how, children] = split(filter);
  const first = layout.ordered.map(shownBy).find(({ can }) => can.filter);
  const set = (next: Filter[]) => onChange(join(how, next));
  return (
    <div className="lg-rules" role="group" aria-label={t(how)}>
      <Select
        aria-label={t("match")}
        value={how}
        options={JOINS.map((other) => [other, t(other)])}
        onChange={(next) => onChange(join(next, children))}
      />
      {children.map((child, index) => {
        const change = (next: Filter) => set(children.with(index, next));
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: a rule is known by its place
          <div key={index} className="lg-rule-line">
            {"column" in child ? (
              <Rule condition={child} onChange={change} />
            ) : (
              <RuleGroup filter={child} onChange={change} />
            )}
            <IconButton icon={X} label={t("removeRule")} onPress={() => set(children.toSpliced(index, 1))} />
          </div>
        );
      })}
      {first && (
        <div className="lg-line">
          <Button icon={Plus} onPress={() => set([...children, blank(first)])}>
            {t("addCondition")}
          </Button>
          <Button
            icon={Plus}
            onPress={() => set([...children, join(how === "anyOf" ? "allOf" : "anyOf", [blank(first)])])}
          >
            {t("addRuleGroup")}
          </Button>
        </div>
      )}
    </div>
  );
}

function Rule({ condition, onChange }: { condition: Condition; onChange(condition: Condition): void }) {
  const { layout, column: find, matching, format, t } = useGrid();
  const column = find(condition.column);
  if (!column) return null;
  const operand = operandOf(condition.op);
  const values = valuesOf(condition);
  const filterable = layout.ordered.flatMap((other) => (other.can.filter ? [shownBy(other), other] : []));
  const offered = [...new Set([...filterable, column])];
  const set = (value: Condition["value"]) => onChange({ ...condition, value: value ?? undefined });
  return (
    <div className="lg-condition">
      <Select
        aria-label={t("column")}
        value={column}
        options={offered.map((other) => [other, other.title ? t("idOf", { name: other.label }) : other.label])}
        onChange={(other) => onChange(blank(other))}
      />
      <OperatorSelect column={column} condition={condition} onChange={onChange} />
      {operand === "range" && <RangeEnds key={column.name} column={column} range={values} onChange={set} />}
      {operand === "times" && <RangeEnds key={column.name} column={asTime(column)} range={values} onChange={set} />}
      {(operand === "text" || operand === "value") && (
        <Operand
          key={column.name}
          column={column}
          label={t("value")}
          asText={operand === "text"}
          value={(condition.value ?? null) as Value}
          onChange={set}
        />
      )}
      {operand === "list" && (
        <DialogTrigger>
          <Button look="outline">
            <span className="lg-text">
              {values.map((value) => format.text(column, value)).join(", ") || t("chooseValues")}
            </span>
          </Button>
          <Popover className="lg-popover" placement="bottom start">
            <Dialog className="lg-panel" aria-label={t("chooseValues")}>
              <LiveValueList
                column={column}
                within={{ computed: matching.computed, timeZone: matching.timeZone }}
                chosen={values}
                onChange={set}
              />
            </Dialog>
          </Popover>
        </DialogTrigger>
      )}
    </div>
  );
}
