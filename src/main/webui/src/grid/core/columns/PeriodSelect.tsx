import { Select } from "../../../common/ui/controls.js";
import { type Grid, useGrid } from "../context.js";
import type { GridColumn } from "./column.js";

/** The label of a column beside its `PeriodSelect`, which says the rest. */
export function useSourceLabel(): (name: string) => string {
  const { column } = useGrid();
  return (name) => (column(column(name)?.source) ?? column(name))?.label ?? name;
}

/** Swaps a date column, or one of its periods, for another of them. For other columns it shows nothing. */
export function PeriodSelect({ name, onChange }: { name: string; onChange(name: string): void }) {
  const { column, t } = useGrid();
  const source = column(column(name)?.source ?? name);
  if (!source?.periods || source.untyped) return null;
  // A date is its own day.
  const isDate = source.type === "date";
  const option = ({ name: other, period = "day" }: GridColumn) =>
    [isDate && period === "day" && other !== name ? source.name : other, t(`period.${period}`)] as const;
  const options = source.periods.map(option);
  return (
    <Select
      className="lg-period"
      aria-label={t("periodOf", { name: source.label })}
      value={name}
      options={isDate ? options : [...options, [source.name, t("exactTime")]]}
      onChange={onChange}
    />
  );
}

/** Keys for a list of columns that stay when a period is swapped, so that its `PeriodSelect` keeps the focus. */
export function sourceKeys(names: string[], column: Grid["column"]): string[] {
  const sources = names.map((name) => column(name)?.source ?? name);
  return sources.map(
    (source, index) => `${sources.slice(0, index).filter((other) => other === source).length}:${source}`,
  );
}
