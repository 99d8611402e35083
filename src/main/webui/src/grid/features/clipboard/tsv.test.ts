import { expect, test } from "vitest";
import { escapeFormula, readTsv, unescapeFormula, writeTsv } from "./tsv.js";

test("awkward text survives the clipboard, and no formula is on it", () => {
  const rows = [
    ["=1+1", 'a"b', "x\ty"],
    ["", "'=2", "two\nlines"],
  ];
  const text = writeTsv(rows.map((row) => row.map(escapeFormula)));
  expect(text).toMatch(/^'=1\+1\t/);
  expect(readTsv(text).map((row) => row.map(unescapeFormula))).toEqual(rows);
});
