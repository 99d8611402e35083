import { Download, Maximize2, Table2, X } from "lucide-react";
import { useMemo, useRef, useState } from "react";
import type { Query, Value } from "../../../client/index.js";
import { same } from "../../../common/collections.js";
import { ErrorText, IconButton } from "../../../common/ui/controls.js";
import { useThrottled } from "../../../common/ui/hooks.js";
import { type GridColumn, hasDay } from "../../core/columns/column.js";
import { type Grid, useGrid } from "../../core/context.js";
import { download } from "../../core/download.js";
import { useGridQuery } from "../../core/live/useGridQuery.js";
import { aggregatesFor } from "../../core/state/query.js";
import type { ChartState } from "../../core/state/state.js";
import { optionOf } from "../../core/values/formatter.js";
import { isRanged } from "../facets/suggestFacets.js";
import { inGroup } from "../filtering/conditions.js";
import { figureText, greatestFirst, groupText, measureLabel } from "../summary/measures.js";
import { ChartCanvas } from "./ChartCanvas.js";
import { ChartControls } from "./ChartControls.js";
import type { Drawing, Mark } from "./configuration.js";
import { imageOf } from "./image.js";
import { plotOf } from "./plot.js";

import { SeriesHues } from "./SeriesHues.js";

const REDRAW_MS = 250;
const MOST = { ranged: 200, bars: 40, slices: 12 };

/** A donut has no room for a second column. */
const seriesOf = ({ type, series, by }: ChartState) => (type === "donut" || series === by ? undefined : series);

function captionOf(grid: Grid, chart: ChartState): string {
  const [by = "", series] = [chart.by, seriesOf(chart)].map((name) => grid.column(name)?.label);
  return grid.t(series ? "chartByAnd" : "chartBy", {
    value: measureLabel(grid, chart.value),
    by,
    series: series ?? "",
  });
}

export function ChartView({ chart }: { chart: ChartState }) {
  const grid = useGrid();
  const { table, features, update, t } = grid;
  const figure = useRef<HTMLElement>(null);
  const [listed, setListed] = useState(false);
  const [large, setLarge] = useState(false);
  const by = grid.column(chart.by);
  const caption = captionOf(grid, chart);
  const save = async () => {
    const canvas = figure.current?.querySelector("canvas");
    if (canvas) download(await imageOf(canvas, caption), `${table.name}.png`);
  };
  return (
    <figure className="lg-chart" ref={figure} data-large={large || undefined} aria-label={caption}>
      <figcaption>
        <bdi>{caption}</bdi>
      </figcaption>
      <div className="lg-line lg-chart-buttons">
        <IconButton icon={Maximize2} label={t("enlargeChart")} aria-pressed={large} onPress={() => setLarge(!large)} />
        <IconButton icon={Table2} label={t("chartTable")} aria-pressed={listed} onPress={() => setListed(!listed)} />
        {features.export && (
          <IconButton icon={Download} label={t("downloadImage")} onPress={() => save().catch(grid.fail)} />
        )}
        {features.chart && <IconButton icon={X} label={t("closeChart")} onPress={() => update({ chart: null })} />}
      </div>
      {features.chart && <ChartControls chart={chart} />}
      {/* An answer is kept while the next one loads, but one of another shape would be misread. */}
      {by && (
        <LivePlot key={JSON.stringify([chart, by.type])} chart={chart} by={by} caption={caption} listed={listed} />
      )}
    </figure>
  );
}

/** Dates and numbers keep their order, and the latest are read. Other values are read from the greatest figure down. */
function queryOf(chart: ChartState, by: GridColumn): Query {
  const { type, value } = chart;
  const series = seriesOf(chart);
  const shape = { groupBy: [by.name], pivot: series ? [series] : undefined, aggregates: aggregatesFor([value]) };
  if (type !== "donut" && (isRanged(by) || by.type === "enum"))
    return {
      ...shape,
      sort: [{ id: by.name, desc: hasDay(by), nulls: hasDay(by) ? "first" : "last" }],
      limit: MOST.ranged,
    };
  return { ...shape, sort: [greatestFirst(value, by.name)], limit: type === "donut" ? MOST.slices : MOST.bars };
}

interface PlotProps {
  chart: ChartState;
  by: GridColumn;
  caption: string;
  /** Whether the table is on screen too, and not only there for screen readers. */
  listed: boolean;
}

function LivePlot({ chart, by, caption, listed }: PlotProps) {
  const grid = useGrid();
  const { matching, state, features, update, explain, t } = grid;
  const { data: fresh, error } = useGridQuery({ ...matching, ...queryOf(chart, by) }, { paused: state.paused });
  const data = useThrottled(fresh, REDRAW_MS) ?? fresh;
  const split = grid.column(seriesOf(chart));
  const [hues] = useState(() => new SeriesHues());

  const { plot, drawing } = useMemo(() => {
    if (!data) return {};
    const timed = chart.type !== "donut" && hasDay(by);
    const period = timed ? (by.period ?? "day") : undefined;
    const plot = plotOf(data, { measure: chart.value, reversed: timed, period, withRest: chart.type === "donut" });
    const named = (column: GridColumn, value: Value | undefined) =>
      value === undefined
        ? { label: grid.t("others"), color: "gray" }
        : { label: groupText(grid, column.name, value), color: optionOf(column, value)?.color };
    const seriesHues = hues.of(plot.series.map(({ value }) => JSON.stringify(value ?? null)));
    const drawing: Drawing = {
      type: chart.type,
      ranged: isRanged(by),
      points: plot.points.map((value) => named(by, value)),
      series: plot.series.map(({ value, figures }, index) => ({
        hue: seriesHues[index],
        ...(split ? named(split, value) : { label: measureLabel(grid, chart.value) }),
        numbers: figures.map((figure) => (figure === null || !Number.isFinite(Number(figure)) ? null : Number(figure))),
        texts: figures.map((figure) => figureText(grid, chart.value, figure)),
      })),
    };
    return { plot, drawing };
  }, [data, chart, by, split, grid, hues]);

  const filterBy = ({ point, series }: Mark) => {
    const conditions = [[by, plot?.points[point]] as const, [split, plot?.series[series]?.value] as const].flatMap(
      ([column, value]) => (column && value !== undefined ? [inGroup(column, value)] : []),
    );
    const fresh = conditions.filter((filter) => !state.filters.some((chip) => !chip.off && same(chip.filter, filter)));
    if (fresh.length > 0) update({ filters: [...state.filters, ...fresh.map((filter) => ({ filter }))] });
  };

  const notes = [
    plot?.points.length === 0 && t("noMatches"),
    !!plot?.omitted.points && t("pointsOmitted", { count: plot.omitted.points }),
    !!plot?.omitted.series && t("seriesOmitted", { count: plot.omitted.series }),
  ].filter(Boolean);
  return (
    <div className="lg-plot" aria-busy={!data && !error}>
      {drawing && <ChartCanvas drawing={drawing} label={caption} onPick={features.filter ? filterBy : undefined} />}
      {drawing && (
        <div className={listed ? "lg-chart-table" : "lg-unseen"} tabIndex={listed ? 0 : undefined}>
          <FigureTable drawing={drawing} axis={by.label} caption={caption} />
        </div>
      )}
      <div className="lg-chart-note">
        {error ? <ErrorText>{explain(error)}</ErrorText> : <small>{notes.join(" ")}</small>}
      </div>
    </div>
  );
}

function FigureTable({
  drawing: { points, series },
  axis,
  caption,
}: {
  drawing: Drawing;
  axis: string;
  caption: string;
}) {
  const columns = series.map((one, key) => ({ ...one, key }));
  return (
    <table className="lg-plain-table" aria-label={caption}>
      <thead>
        <tr>
          <th scope="col">{axis}</th>
          {columns.map(({ key, label }) => (
            <th key={key} scope="col">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...points.keys()].map((point) => (
          <tr key={point}>
            <th scope="row">{points[point]?.label}</th>
            {columns.map(({ key, texts }) => (
              <td key={key}>{texts[point]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
