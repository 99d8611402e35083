import type { Aggregate } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { ErrorText } from "../../../common/ui/controls.js";
import { type GridColumn, isNumber } from "../../core/columns/column.js";
import { useGrid } from "../../core/context.js";
import { useGridQuery } from "../../core/live/useGridQuery.js";
import { Panel } from "../../core/overlays/overlays.js";
import { ValueView } from "../cells/ValueView.js";
import { isRanged } from "../facets/suggestFacets.js";
import { countingQuery } from "../filtering/conditions.js";
import { Histogram } from "../filtering/Histogram.js";

const MOST_FREQUENT = 5;

/** A column's figures over the matching rows, kept live. */
export function Statistics({ column, anchor }: { column: GridColumn; anchor: Element }) {
  const grid = useGrid();
  const { state, format, explain, t } = grid;
  const { name } = column;
  const wanted: Aggregate[] = ["count", "uniqueCount", "min", "max"];
  if (isNumber(column)) wanted.push("sum", "mean", "median");
  const within = countingQuery(grid, [name], []);
  const { data, error } = useGridQuery(
    { ...within, aggregates: { [name]: wanted }, facets: isRanged(column) ? undefined : [name], limit: 0 },
    { paused: state.paused },
  );
  const found = own(data?.aggregates, name);
  const frequent = own(data?.facets, name)?.values?.filter(({ value, count }) => value !== null && count > 1) ?? [];
  const figures = [
    [t("paging"), data && format.count(data.total)],
    [t("nulls"), data && found && format.count(data.total - Number(found.count))],
    ...wanted.map((kind) => [t(kind), found && format.aggregate(column, kind, found[kind])]),
  ];
  const title = t("statisticsOf", { name: column.label });

  return (
    <Panel anchor={anchor} label={title} className="lg-wider lg-statistics">
      <strong className="lg-text">{title}</strong>
      <ErrorText>{error && explain(error)}</ErrorText>
      {isNumber(column) && <Histogram column={column} within={within} />}
      <dl aria-busy={!data}>
        {figures.map(([label, figure]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <bdi className="lg-text">{figure ?? "…"}</bdi>
            </dd>
          </div>
        ))}
      </dl>
      {frequent.length > 0 && (
        <>
          <strong>{t("mostFrequent")}</strong>
          <dl>
            {frequent.slice(0, MOST_FREQUENT).map(({ value, count }) => (
              <div key={String(value)}>
                <dt>{value === "" ? t("emptyText") : <ValueView column={column} value={value} />}</dt>
                <dd>{format.count(count)}</dd>
              </div>
            ))}
          </dl>
        </>
      )}
    </Panel>
  );
}
