import type { Value } from "../../../client/index.js";
import { fold } from "../../../common/foldText.js";
import type { GridColumn } from "../columns/column.js";
import { type Formatter, isCountryCode } from "./formatter.js";

const MOST_COMPLETIONS = 6;
/** What spreadsheets and databases write for true and false, in some widespread languages. */
const TRUE = ["1", "t", "y", "yes", "wahr", "vrai", "verdadero", "vero", "verdadeiro", "waar", "صواب", "истина"];
const FALSE = ["0", "f", "n", "no", "falsch", "faux", "falso", "onwaar", "خطأ", "ложь"];

const SHORT_NAMES: Record<string, string> = { AE: "UAE", GB: "UK", US: "USA" };

type Namer = Pick<Formatter, "text">;

let countries: Map<string, string> | undefined;

/** The current codes, with their English names. */
function allCountries(): Map<string, string> {
  if (countries) return countries;
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  const current = codes.filter((code) => names.of(code) && new Intl.Locale(`und-${code}`).region === code);
  countries = new Map(current.map((code) => [code, names.of(code) ?? code]));
  return countries;
}

/** The values that a column's list offers. */
export function choicesOf(column: GridColumn): Value[] | undefined {
  if (column.type === "list") return undefined;
  if (column.type === "boolean") return [true, false];
  const listed = column.settings.options?.map(({ value }) => value).filter((value) => value !== null);
  return column.options ? [...new Set([...(listed ?? []), ...column.options])] : listed;
}

/** The values, or list elements, that are displayed with a label. */
export function namedValues(column: GridColumn): Value[] {
  const listed = choicesOf(column) ?? column.options ?? column.settings.options?.map(({ value }) => value) ?? [];
  const anyCountry = column.format.kind === "country" && !column.options;
  return anyCountry ? [...new Set([...listed, ...allCountries().keys()])] : listed.filter((value) => value !== null);
}

function otherNames(column: GridColumn, value: Value): string[] {
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  const code = column.format.kind === "country" && isCountryCode(value) ? value.toUpperCase() : "";
  return [allCountries().get(code) ?? [], SHORT_NAMES[code] ?? []].flat();
}

const indexes = new WeakMap<GridColumn, { namer: Namer; exact: Set<Value>; byName: Map<string, Value> }>();

/** An index from label to value, since a paste looks up thousands. A label wins over another choice's stored value. */
function indexOf(column: GridColumn, namer: Namer) {
  const known = indexes.get(column);
  if (known?.namer === namer) return known;
  const values = namedValues(column).toReversed();
  const names = [
    ...values.flatMap((value) => otherNames(column, value).map((name) => [name, value] as const)),
    ...values.map((value) => [String(value), value] as const),
    ...values.map((value) => [namer.text(column, value), value] as const),
  ];
  const index = { namer, exact: new Set(values), byName: new Map(names.map(([name, value]) => [fold(name), value])) };
  indexes.set(column, index);
  return index;
}

/** The value that is stored or shown as this text. */
export function valueNamed(column: GridColumn, text: string, namer: Namer): Value | undefined {
  const { exact, byName } = indexOf(column, namer);
  if (exact.size === 0) return undefined;
  return exact.has(text) ? text : byName.get(fold(text.trim()));
}

/** The autocompletions of the typed text, the likeliest first. */
export function completionsOf(column: GridColumn, typed: string, namer: Namer): Value[] {
  const start = fold(typed.trim());
  // A typed number is taken literally, and not completed.
  if (column.type === "list" || !start || (column.type !== "enum" && /^[\d+-]/.test(start))) return [];
  const exact = valueNamed(column, typed, namer);
  const fitting = namedValues(column).filter((value) =>
    [namer.text(column, value), String(value)].some((name) => fold(name).startsWith(start)),
  );
  return [...new Set([...(exact === undefined ? [] : [exact]), ...fitting])].slice(0, MOST_COMPLETIONS);
}
