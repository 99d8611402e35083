import type { Aggregate, Value, ValueOption } from "../../../client/index.js";
import type { Strings } from "../../../common/i18n/en.js";
import type { Translator } from "../../../common/i18n/translate.js";
import { type GridColumn, isNumber } from "../columns/column.js";
import { createDateFormatter } from "./formatDate.js";
import { createNumberFormatter } from "./formatNumber.js";

const DATE_KINDS = ["date", "time", "datetime", "relative"];
const NUMBER_KINDS = ["number", "currency", "percent"];
/** The fifteen places of a quotient, or the noise of float arithmetic, as in 1444.8000000000002. */
const LONG_FRACTION = /\.\d{9,}$/;

export type Formatter = ReturnType<typeof createFormatter>;

export function optionOf(column: GridColumn, value: Value): ValueOption | undefined {
  return column.settings.options?.find((option) => String(option.value) === String(value) && value !== null);
}

export const isCountryCode = (value: Value): value is string => typeof value === "string" && /^[a-z]{2}$/i.test(value);

/** Values as text, in the viewer's locale and zone. */
export function createFormatter(locale: string, timeZone: string, t: Translator<Strings>) {
  const number = createNumberFormatter(locale);
  const date = createDateFormatter(locale, timeZone);
  const counts = new Intl.NumberFormat(locale);
  const ordinals = new Intl.NumberFormat(locale, { useGrouping: false });
  const regions = new Intl.DisplayNames(locale, { type: "region" });

  const period = (start: string, { type, period }: GridColumn): string => {
    const as = (pattern?: string) => date(start, type, { kind: "date", pattern });
    if (period === "year") return as("y");
    if (period === "quarter") return t("quarterOf", { quarter: Math.ceil(Number(as("M")) / 3), year: as("y") });
    if (period === "month") return as("MMM y");
    return period === "week" ? t("weekOf", { day: as() }) : as();
  };

  const rounded = ({ format }: GridColumn, value: string | number) =>
    number(value, format, Math.abs(Number(value)) < 1 && format.kind !== "percent" ? 6 : 2);

  const text = (column: GridColumn, value: Value): string => {
    const { format, type } = column;
    if (value === null) return t("null");
    if (Array.isArray(value)) return value.map((element) => text(column, element)).join(", ");
    const label = optionOf(column, value)?.label;
    if (label) return label;
    if (typeof value === "boolean") return value ? (format.trueLabel ?? t("yes")) : (format.falseLabel ?? t("no"));
    if (NUMBER_KINDS.includes(format.kind))
      return (column.computed ?? column.expression) && LONG_FRACTION.test(String(value))
        ? rounded(column, value)
        : number(value, format);
    if (column.period && !column.settings.format && /^\d{4}-\d\d-\d\d(T|$)/.test(String(value)))
      return period(String(value), column);
    if (DATE_KINDS.includes(format.kind)) return date(String(value), type, format);
    if (format.kind === "country" && isCountryCode(value)) return regions.of(value.toUpperCase()) ?? value;
    return String(value);
  };

  const aggregate = (column: GridColumn, kind: Aggregate, value: Value | Value[] | undefined): string => {
    if (value === null || value === undefined) return "–";
    if (kind === "count" || kind === "uniqueCount") return counts.format(Number(value));
    if (Array.isArray(value)) return value.map((part) => text(column, part)).join(kind === "extent" ? " – " : ", ");
    if (kind !== "mean" || !isNumber(column)) return text(column, value);
    // The server gives a mean to fifteen decimal places, which is too many to show.
    return rounded(column, value as string | number);
  };

  return {
    locale,
    timeZone,
    text,
    aggregate,
    count: (count: number) => counts.format(count),
    ordinal: (place: number) => ordinals.format(place),
  };
}
