import { Field, Select } from "../../../common/ui/controls.js";
import type { GridColumn } from "../../core/columns/column.js";
import { PeriodSelect } from "../../core/columns/PeriodSelect.js";
import { useGrid } from "../../core/context.js";
import { CHART_TYPES, type ChartState } from "../../core/state/state.js";
import { dimensionsOf, figuresOf, isAdditive, isAmount, ROW_COUNT, usualMeasure } from "../summary/measures.js";
import { usualSplit } from "../summary/suggest.js";

export function ChartControls({ chart }: { chart: ChartState }) {
  const grid = useGrid();
  const { column, update, t } = grid;
  const set = (change: Partial<ChartState>) => update({ chart: { ...chart, ...change } });
  const fields = dimensionsOf(grid);
  const measured = column(chart.value.column);
  const amountsFirst = fields.toSorted((a, b) => Number(isAmount(b, grid)) - Number(isAmount(a, grid)));

  /** The field that a column or its period stands for. */
  const fieldOf = (name: string | undefined) => (column(name)?.period && column(column(name)?.source)) || column(name);
  const optionsOf = (offered: GridColumn[], chosen: GridColumn | undefined) =>
    [...new Set([...offered, ...(chosen ? [chosen] : [])])].map((field) => [field, field.label] as const);
  const splitBy = (field: GridColumn | undefined) => {
    // Many bars side by side are too thin to read, and parts of a whole belong in a stack.
    const stacks = field && !chart.series && chart.type === "bar" && isAdditive(chart.value);
    set({ series: field && usualSplit(field), type: stacks ? "stacked" : chart.type });
  };

  return (
    <div className="lg-chart-controls">
      <Field label={t("chartType")}>
        <Select
          value={chart.type}
          options={CHART_TYPES.map((type) => [type, t(`chart.${type}`)])}
          onChange={(type) => set({ type })}
        />
      </Field>
      <div className="lg-line">
        <Field label={t("value")}>
          <Select<GridColumn | undefined>
            value={measured}
            options={[[undefined, t("rowCount")], ...optionsOf(amountsFirst, measured)]}
            onChange={(field) => set({ value: field ? usualMeasure(field, grid) : ROW_COUNT })}
          />
        </Field>
        {measured && (
          <Select
            aria-label={t("totalOf", { name: measured.label })}
            value={chart.value.aggregate}
            options={figuresOf(measured).map((aggregate) => [aggregate, t(aggregate)])}
            onChange={(aggregate) => set({ value: { ...chart.value, aggregate } })}
          />
        )}
      </div>
      <div className="lg-line">
        <Field label={t("chartAxis")}>
          <Select<GridColumn | undefined>
            value={fieldOf(chart.by)}
            options={optionsOf(fields, fieldOf(chart.by))}
            onChange={(field) => field && set({ by: usualSplit(field) })}
          />
        </Field>
        <PeriodSelect name={chart.by} onChange={(by) => set({ by })} />
      </div>
      {chart.type !== "donut" && (
        <div className="lg-line">
          <Field label={t("chartSeries")}>
            <Select<GridColumn | undefined>
              value={fieldOf(chart.series)}
              options={[[undefined, t("none")], ...optionsOf(fields, fieldOf(chart.series))]}
              onChange={splitBy}
            />
          </Field>
          {chart.series && <PeriodSelect name={chart.series} onChange={(series) => set({ series })} />}
        </div>
      )}
    </div>
  );
}
