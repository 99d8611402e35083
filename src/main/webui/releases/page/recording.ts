import { readFileSync } from "node:fs";
import type { Grid } from "../../e2e/fixtures.js";
import type { ViewFields } from "../../src/client/index.js";

export type Screen = Awaited<ReturnType<typeof screenOf>>;

/** One state of the page, in each form that a release kept it. `$t` stands for the table's name. */
export interface Recording {
  name: string;
  /** The URL parameters that lead the recorder to this state. `link`, `view` and `storage` are recorded. */
  state: Record<string, unknown>;
  /** The choices in the sidebar, by label. */
  preferences?: Record<string, string>;
  link: { query: string; screen: Screen };
  view: { fields: ViewFields; screen: Screen };
  storage: { items: Record<string, string>; screen: Screen };
}

export const fileOf = (release: string) => new URL(`../${release}/page.json`, import.meta.url);

export const recordingsOf = (release: string, table = "$t"): Recording[] =>
  JSON.parse(readFileSync(fileOf(release), "utf8").replaceAll("$t", table));

/** What a user would miss if part of the state were lost. Sizes that the page chooses by itself are left out. */
export function screenOf(grid: Grid) {
  return grid.page.evaluate(() => {
    const all = (selector: string) => [...document.querySelectorAll<HTMLElement>(selector)];
    const has = (selector: string) => all(selector).length > 0;
    const headers = all(".lg-header [data-column]");
    const name = headers.find((header) => header.dataset.column === "name");
    return {
      search: document.querySelector<HTMLInputElement>(".lg-search input")?.value,
      chips: all(".lg-chip").map((chip) => (chip.dataset.off === "true" ? "off" : "on")),
      columns: headers.map((header) => header.dataset.column),
      frozen: headers.filter((header) => getComputedStyle(header).position === "sticky").map((h) => h.dataset.column),
      wideName: name?.offsetWidth === 333,
      rows: all(".lg-table [role=row][data-key], .lg-group")
        .slice(0, 8)
        .map((row) => row.dataset.key ?? "group"),
      totals: all(".lg-footer").flatMap((footer) => footer.textContent.match(/\d[\d,.]*/g) ?? []),
      density: all("[data-density]")[0]?.dataset.density,
      cards: all(".lg-card-head").map((head) => /item \d+|García/.exec(head.textContent)?.[0]),
      stripes: has("[data-stripes]"),
      rowNumbers: all(".lg-number").some((number) => number.textContent !== ""),
      filterRow: has(".lg-filter-row"),
      facets: has(".lg-facets"),
      theme: all("[data-theme]")[0]?.dataset.theme,
      direction: all("[data-theme]")[0]?.dir,
    };
  });
}
