import { expect, test } from "vitest";
import type { ColumnType, Format } from "../../../client/index.js";
import { en } from "../../../common/i18n/en.js";
import { createTranslator } from "../../../common/i18n/translate.js";
import type { GridColumn } from "../columns/column.js";
import { completionsOf } from "./choices.js";
import { createFormatter } from "./formatter.js";
import { indentJson } from "./json.js";
import { ParseError } from "./ParseError.js";
import { fromText, toText } from "./text.js";

const column = (type: ColumnType, format: Format = { kind: "text" }) =>
  ({ type, format, nullable: true, settings: {} }) as GridColumn;
const viewer = (locale: string) => createFormatter(locale, "Europe/Berlin", createTranslator(en, locale));

test.each([
  ["decimal", "en", "1,234.50", "1234.50"],
  ["decimal", "de", "1.234,50", "1234.50"],
  ["decimal", "ar", "١٢٫٥", "12.5"],
  ["decimal", "en", "$1,200", "1200"],
  ["decimal", "en", "($1,200.50)", "-1200.50"],
  ["decimal", "en", "-$3", "-3"],
  ["decimal", "fr", "1 200,50 €", "1200.50"],
  ["decimal", "en", "12%", "0.12"],
  ["float", "en", "1.2E+03", 1200],
  ["integer", "en", "$1,200.00", 1200],
  ["bigint", "en", "9007199254740993", "9007199254740993"],
  ["boolean", "en", "TRUE", true],
  ["boolean", "de", "FALSCH", false],
  ["date", "en-US", "3/4/2024", "2024-03-04"],
  ["date", "en-GB", "3/4/2024", "2024-04-03"],
  ["date", "de", "14.03.24", "2024-03-14"],
  ["date", "de", "2024-03-04", "2024-03-04"],
  ["date", "en-US", "14-Mar-85", "1985-03-14"],
  ["date", "en-US", "Thursday, March 14, 2024", "2024-03-14"],
  ["date", "en-US", "3/14/2024 0:00", "2024-03-14"],
  ["time", "en", "12:05 AM", "00:05:00"],
  ["time", "en", "9pm", "21:00:00"],
  ["timestamp", "en", "2025-06-20 00:00", "2025-06-19T22:00:00Z"],
  ["timestamp", "en-US", "6/20/2025 1:30:05 PM", "2025-06-20T11:30:05Z"],
  ["timestamp", "en", "2025-06-20T00:00:00+05:30", "2025-06-20T00:00:00+05:30"],
  ["localTimestamp", "en", "2025-06-20T00:00:01.000002", "2025-06-20T00:00:01.000002"],
] as const)("a %s typed in %s as %s is %s", (type, locale, text, value) => {
  expect(fromText(column(type), text, viewer(locale))).toBe(value);
});

test.each([
  ["decimal", "1,5"],
  ["decimal", "1.2K"],
  ["decimal", "(-5)"],
  ["integer", "2.5"],
  ["integer", "12%"],
  ["float", "1e999"],
  ["boolean", "maybe"],
  ["date", "31/01/2026"],
  ["date", "2/30/2026"],
  ["date", "3/14"],
  ["date", "3/14/202"],
  ["date", "3/14/2024 9:30"],
  ["time", "25:00"],
  ["timestamp", "3/14/2024 9:30 EST"],
] as const)("a %s is not guessed from %s", (type, text) => {
  expect(() => fromText(column(type), text, viewer("en"))).toThrow(ParseError);
});

const SHOWN: [ColumnType, Format, string | number][] = [
  ["decimal", { kind: "percent" }, "0.075"],
  ["float", { kind: "percent" }, 0.07],
  ["integer", { kind: "percent", whole: 100 }, 12],
  ["integer", { kind: "percent", whole: 200 }, 25],
  ["decimal", { kind: "currency", currency: "CHF" }, "-1234567.50"],
  ["decimal", { kind: "currency", currency: "USD" }, "1234567.50"],
  ["float", { kind: "number", unit: "km/h" }, 1234.5],
  ["text", { kind: "country" }, "DE"],
  ["date", { kind: "date" }, "2024-03-04"],
  ["date", { kind: "date", style: "full" }, "2024-09-30"],
  ["date", { kind: "date", pattern: "dd.MM.yyyy" }, "2024-03-04"],
  ["timestamp", { kind: "datetime" }, "2024-03-04T20:30:00Z"],
  ["timestamp", { kind: "datetime", timeZone: "Asia/Tokyo" }, "2024-03-04T20:30:00Z"],
];

test.each(["en-US", "en-GB", "de", "fr", "ar", "ar-EG", "ja"])(
  "in %s, what a cell shows or edits means its value",
  (locale) => {
    const seen = viewer(locale);
    for (const [type, format, value] of SHOWN) {
      const shown = column(type, format);
      for (const text of [seen.text(shown, value), toText(shown, value, seen)])
        expect(fromText(shown, text, seen), text).toBe(value);
    }
  },
);

test("a short name of a country is not completed to another", () => {
  const country = column("text", { kind: "country" });
  expect(completionsOf(country, "UK", viewer("en"))).toEqual(["GB", "UA"]);
  expect(() => fromText(country, "Atlantis", viewer("en"))).toThrow(ParseError);
});

test("indenting JSON moves nothing but space", () => {
  expect(indentJson('{"a,{":[1.10,{}],"b":"\\" :"}')).toBe('{\n  "a,{": [\n    1.10,\n    {}\n  ],\n  "b": "\\" :"\n}');
});

test("a list with commas and nulls survives its editor", () => {
  const list = ["a,b", null, " c"];
  expect(fromText(column("list"), toText(column("list"), list, viewer("en")), viewer("en"))).toEqual(list);
});

test.each([
  ["float", 1444.8000000000002, "1,444.8", "1,444.8000000000002"],
  ["decimal", "3.500000000000000", "3.5", "3.500000000000000"],
  ["decimal", "0.333333333333333", "0.333333", "0.333333333333333"],
  ["float", 48.137154, "48.137154", "48.137154"],
] as const)("the %s %s is shown as %s if computed, and as %s if stored", (type, value, computed, stored) => {
  const number = column(type, { kind: "number" });
  expect(viewer("en").text({ ...number, computed: "a / b" }, value)).toBe(computed);
  expect(viewer("en").text(number, value)).toBe(stored);
});
