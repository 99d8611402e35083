import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as client from "../src/client/index.js";
import * as livegrid from "../src/index.js";

const releases = import.meta.glob<typeof import("./9d39e72.js")>(["./*.ts", "!./*.test.ts"], { eager: true });
const words = (list: string) => list.trim().split(/\s+/);
const styles = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".css"))
  .map((name) => readFileSync(`src/${name}`, "utf8"))
  .join("");

test.each(Object.entries(releases))("the package still has all that %s had", (_, release) => {
  const missing = (wanted: string[], from: object) => wanted.filter((name) => !(name in from));
  expect(missing(release.entries, JSON.parse(readFileSync("package.json", "utf8")).exports)).toEqual([]);
  expect(missing(release.values, livegrid)).toEqual([]);
  expect(missing(release.clientValues, client)).toEqual([]);
  expect(missing(words(release.strings), livegrid.en)).toEqual([]);
  expect(words(release.cssVariables).filter((name) => !styles.includes(`${name}:`))).toEqual([]);
});
