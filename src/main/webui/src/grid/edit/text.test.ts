import { expect, test } from "vitest";
import type { ColumnType } from "../../client/index.js";
import type { GridColumn } from "../columns/model.js";
import { fromText, toText } from "./text.js";
import { guard, readTsv, unguard, writeTsv } from "./tsv.js";
import { Unreadable } from "./Unreadable.js";

const column = (type: ColumnType) => ({ type, nullable: true, settings: {}, format: { kind: "text" } }) as GridColumn;
const viewer = (locale: string) => ({ locale, timeZone: "Europe/Berlin", text: () => "" });

test.each([
  ["decimal", "en", "1,234.50", "1234.50"],
  ["decimal", "de", "1.234,50", "1234.50"],
  ["decimal", "ar", "١٢٫٥", "12.5"],
  ["bigint", "en", "9007199254740993", "9007199254740993"],
  ["timestamp", "en", "2025-06-20 00:00", "2025-06-19T22:00:00Z"],
] as const)("a %s typed in %s as %s is %s", (type, locale, text, value) => {
  expect(fromText(column(type), text, viewer(locale))).toBe(value);
});

test.each([
  ["decimal", "1,5"],
  ["integer", "2.5"],
  ["float", "1e999"],
  ["date", "31/01/2026"],
] as const)("a %s is not guessed from %s", (type, text) => {
  expect(() => fromText(column(type), text, viewer("en"))).toThrow(Unreadable);
});

test("a list with commas and nulls survives its editor", () => {
  const list = ["a,b", null, " c"];
  expect(fromText(column("list"), toText(column("list"), list, viewer("en")), viewer("en"))).toEqual(list);
});

test("awkward text survives the clipboard, and no formula is on it", () => {
  const rows = [
    ["=1+1", 'a"b', "x\ty"],
    ["", "'=2", "two\nlines"],
  ];
  const text = writeTsv(rows.map((row) => row.map(guard)));
  expect(text).toMatch(/^'=1\+1\t/);
  expect(readTsv(text).map((row) => row.map(unguard))).toEqual(rows);
});
