import { expect, test } from "vitest";
import type { Table } from "../../../client/index.js";
import { completionsOf, typedAt } from "./completions.js";

const tableOf = (names: string[], links: object[] = []) =>
  ({ columns: names.map((name) => ({ name, type: "text" })), links }) as Table;
const people = tableOf(["name", "Home Town", "end"]);
const trips = tableOf(
  ["driver", "rider"],
  [
    { name: "driver", kind: "one", table: "people" },
    { name: "stops_by_trip", kind: "many", table: "stops" },
    { name: "legs_by_first", kind: "many", table: "legs" },
    { name: "legs_by_last", kind: "many", table: "legs" },
  ],
);

test.each([
  ["1 + dri", ["driver", "driver."]],
  ["driver.", ["name", '"Home Town"', '"end"']],
  ['"driver"."home t', ['"Home Town"']],
  ["count(sto", ["stops."]],
  ["legs", ["legs_by_first.", "legs_by_last."]],
  ["coal", ["coalesce("]],
  ["rider.", []],
  ["'dri", undefined],
  ["rider::te", undefined],
  ["1.5", undefined],
])("%s is completed by %j", async (text, expected) => {
  const typed = typedAt(text, text.length);
  const found = typed && (await completionsOf(typed, trips, [], async () => people));
  expect(found?.map((completion) => completion.text)).toEqual(expected);
});
