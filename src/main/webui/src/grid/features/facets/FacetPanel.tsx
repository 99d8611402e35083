import { ListChecks } from "lucide-react";
import type { Facet, Operator, Query, Row, Value } from "../../../client/index.js";
import { own, toggled } from "../../../common/collections.js";
import { Button, Check, ErrorText } from "../../../common/ui/controls.js";
import { useAsync } from "../../../common/ui/hooks.js";
import { type GridColumn, shownBy } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { useGridQuery } from "../../core/live/useGridQuery.js";
import { Panel } from "../../core/overlays/overlays.js";
import { chipOf, conditionOf, countingQuery, setCondition, valuesOf } from "../filtering/conditions.js";
import { Range } from "../filtering/Operand.js";
import { ValueList } from "../filtering/ValueList.js";
import { isRanged, suggestFacets } from "./suggestFacets.js";

const SAMPLE = 500;

const operatorOf = (column: GridColumn): Operator =>
  isRanged(column) ? "between" : column.type === "list" ? "hasAny" : "in";

export function FacetPanel() {
  const grid = useGrid();
  const { client, table, layout, column, state, show, explain, t } = grid;
  const { computed, timeZone } = grid.matching;
  const sample = useAsync(String(!table.settings.facets), (signal) =>
    table.settings.facets ? undefined : client.query(table.name, { computed, timeZone, limit: SAMPLE }, signal),
  );
  const filterable = layout.ordered.map(shownBy).filter(({ can }) => can.filter);
  const guessed = sample.value && suggestFacets(filterable, table.key, sample.value.rows as Row[], !sample.value.next);
  const usual = (table.settings.facets?.flatMap((name) => column(name) ?? []) ?? guessed)?.map(
    (other) => shownBy(other).name,
  );
  const chosen = state.facetColumns ?? usual;
  const columns = chosen?.flatMap((name) => column(name) ?? []).filter(({ can }) => can.filter) ?? [];

  const within = countingQuery(
    grid,
    columns.map(({ name }) => name),
    columns.map((shown) => chipOf(state, shown, operatorOf(shown))),
  );
  const facets = columns.filter((other) => !isRanged(other)).map(({ name }) => name);
  const { data, error } = useGridQuery({ ...within, facets, limit: 0 }, { paused: state.paused });
  const failure = sample.error ?? (data ? undefined : error);

  return (
    <section className="lg-facets" aria-label={t("facets")}>
      <ErrorText>{failure ? explain(failure) : undefined}</ErrorText>
      {columns.map((shown) => (
        <details key={shown.name} open>
          <summary>
            <bdi>{shown.label}</bdi>
          </summary>
          <div>
            <FacetOf column={shown} within={within} facet={own(data?.facets, shown.name)} />
          </div>
        </details>
      ))}
      <div className="lg-facets-foot">
        {chosen?.length === 0 && <p className="lg-hint">{t("noFacets")}</p>}
        <Button
          icon={ListChecks}
          aria-haspopup="dialog"
          onPress={(event) => show(<FacetChoice anchor={event.target} usual={usual ?? []} />)}
        >
          {t("chooseFacets")}
        </Button>
      </div>
    </section>
  );
}

/** A facet edits the chip with its own operator, and leaves the column's other filters alone. */
function FacetOf({ column, within, facet }: { column: GridColumn; within: Query; facet: Facet | undefined }) {
  const grid = useGrid();
  const op = operatorOf(column);
  const condition = conditionOf(grid.state, column, op);
  const values = condition ? valuesOf(condition) : [];
  const set = (value: Value[]) => setCondition(grid, column, { column: column.name, op, value }, op);
  return op === "between" ? (
    <Range column={column} within={within} range={values} onChange={set} />
  ) : (
    <ValueList column={column} within={within} facet={facet} chosen={values} onChange={set} />
  );
}

function FacetChoice({ anchor, usual }: { anchor: Element; usual: string[] }) {
  const { layout, state, update, t } = useGrid();
  const chosen = state.facetColumns ?? usual;
  return (
    <Panel anchor={anchor} label={t("chooseFacets")} placement="end bottom">
      <div className="lg-values">
        {layout.ordered
          .map(shownBy)
          .filter(({ can }) => can.filter)
          .map(({ name, label }) => (
            <Check
              key={name}
              checked={chosen.includes(name)}
              onChange={(on) => update({ facetColumns: toggled(chosen, name, on) })}
            >
              <bdi className="lg-text">{label}</bdi>
            </Check>
          ))}
      </div>
      <div className="lg-panel-foot">
        <Button onPress={() => update({ facetColumns: null })}>{t("resetFacets")}</Button>
      </div>
    </Panel>
  );
}
