import type { Format } from "../../../client/index.js";

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?$/;
const MOST_DECIMALS = 20;

export const isDecimal = (text: string) => DECIMAL.test(text) && /\d/.test(text);

/** Intl reads a decimal string exactly, so a value never passes through a float on its way to the screen. */
export function createNumberFormatter(locale: string) {
  const cache = new Map<string, Intl.NumberFormat>();
  return (value: string | number, format: Format, mostDecimals?: number): string => {
    let text = String(value);
    if (typeof value === "string" ? !isDecimal(text) : !Number.isFinite(value)) return text;
    const [digits = "", exponent = "0"] = text.split("e");
    let scale = Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
    if (format.kind === "percent") {
      const shift = Math.log10(format.whole ?? 1);
      text = Number.isInteger(shift)
        ? `${digits}e${Number(exponent) - shift}`
        : String(Number(text) / (format.whole ?? 1));
      scale = Number.isInteger(shift) ? Math.max(0, scale + shift - 2) : 2;
    }
    const options: Intl.NumberFormatOptions = {
      style: format.kind === "currency" || format.kind === "percent" ? format.kind : "decimal",
      currency: format.currency,
      useGrouping: format.grouping === false ? false : "auto",
    };
    if (format.compact) options.notation = "compact";
    if (format.decimals !== undefined) {
      options.minimumFractionDigits = options.maximumFractionDigits = format.decimals;
    } else if (!format.compact && format.kind !== "currency") {
      // Intl would drop decimals beyond its limit, so such a number is shown unformatted.
      if (scale > MOST_DECIMALS && mostDecimals === undefined) return String(value);
      options.maximumFractionDigits = Math.min(scale, mostDecimals ?? scale);
      if (typeof value === "string" && mostDecimals === undefined) options.minimumFractionDigits = scale;
    }
    const key = JSON.stringify(options);
    const formatter = cache.get(key) ?? new Intl.NumberFormat(locale, options);
    cache.set(key, formatter);
    return formatter.format(text as `${number}`) + (format.unit ? ` ${format.unit}` : "");
  };
}

/** Orders two numbers in their JSON form exactly. NaN is the greatest, as in PostgreSQL. */
export function compareNumbers(a: string | number, b: string | number): number {
  const [x, y] = [a, b].map((value) => DECIMAL.exec(String(value)));
  if (!x || !y) {
    const [p, q] = [Number(a), Number(b)];
    if (Number.isNaN(p) || Number.isNaN(q)) return Number(Number.isNaN(p)) - Number(Number.isNaN(q));
    return Number(p > q) - Number(p < q);
  }
  const scale = Math.max(x[3]?.length ?? 0, y[3]?.length ?? 0);
  const scaled = ([, sign, whole, fraction = ""]: RegExpExecArray) =>
    BigInt(`${sign}0${whole}${fraction.padEnd(scale, "0")}`);
  return Math.sign(Number(scaled(x) - scaled(y)));
}
