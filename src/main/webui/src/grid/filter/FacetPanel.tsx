import type { Facet, Value } from "../../client/index.js";
import { useLiveQuery } from "../../react/useLiveQuery.js";
import { type GridColumn, hasDay, isNumber } from "../columns/model.js";
import { useGrid } from "../context.js";
import { own } from "../records.js";
import { ErrorText } from "../ui/controls.js";
import { conditionOf, setCondition, valuesOf } from "./conditions.js";
import { Range } from "./Operand.js";
import { operandOf, operatorsOf } from "./operators.js";
import { ValueList } from "./ValueList.js";

const MOST_UNASKED = 6;

const isRanged = (column: GridColumn) => isNumber(column) || hasDay(column) || column.type === "time";

export function FacetPanel() {
  const { client, table, layout, matching, column, state, t } = useGrid();
  const listed = layout.ordered.filter((other) => operandOf(operatorsOf(other)[0]) === "list");
  const usual = [
    ...listed,
    ...layout.ordered.filter((other) => !listed.includes(other) && !table.key.includes(other.name)),
  ].slice(0, MOST_UNASKED);
  const columns = (table.settings.facets?.flatMap((name) => column(name) ?? []) ?? usual).filter(
    ({ can }) => can.filter,
  );
  const facets = columns.filter((other) => !isRanged(other)).map(({ name }) => name);
  const { data, error } = useLiveQuery(client, table.name, { ...matching, facets, limit: 0 }, { paused: state.paused });
  return (
    <section className="lg-facets" aria-label={t("facets")}>
      {!data && <ErrorText>{error?.message}</ErrorText>}
      {columns.map((shown) => (
        <details key={shown.name} open>
          <summary>
            <bdi>{shown.label}</bdi>
          </summary>
          <div>
            <FacetOf column={shown} facet={own(data?.facets, shown.name)} />
          </div>
        </details>
      ))}
    </section>
  );
}

function FacetOf({ column, facet }: { column: GridColumn; facet: Facet | undefined }) {
  const grid = useGrid();
  const op = isRanged(column) ? "between" : column.type === "list" ? "hasAny" : "in";
  const condition = conditionOf(grid.state, column);
  const values = condition?.op === op ? valuesOf(condition) : [];
  const set = (value: Value[]) => setCondition(grid, column, { column: column.name, op, value });
  return op === "between" ? (
    <Range column={column} range={values} onChange={set} />
  ) : (
    <ValueList column={column} facet={facet} chosen={values} onChange={set} />
  );
}
