import { expect, test } from "vitest";
import { SeriesHues } from "./SeriesHues.js";

test("a series keeps its colour when others leave and come", () => {
  const hues = new SeriesHues();
  expect(hues.of(["Austria", "France", "Spain"])).toEqual([0, 1, 2]);
  expect(hues.of(["France"])).toEqual([1]);
  expect(hues.of(["Belgium", "France", "Spain"])).toEqual([0, 1, 2]);
  expect(hues.of(["Austria", "Belgium", "France"])).toEqual([0, 2, 1]);
});
