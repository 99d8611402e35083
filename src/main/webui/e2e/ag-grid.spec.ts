import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as AgGrid from "ag-grid-community";
import { expect, test } from "./fixtures.js";

// The grid's weeks start where the locale's do, and the adapter's on Monday.
test.use({ bypassCSP: true, locale: "en-GB" });

const BUNDLE = join(
  dirname(createRequire(import.meta.url).resolve("ag-grid-community")),
  "../ag-grid-community.min.js",
);

/** A row for each day around today, so that every named range has rows just inside and outside both its ends. */
const DAYS = `
  CREATE TABLE $t AS SELECT n + 800 AS id,
    (ARRAY['Apple', 'apple pie', 'PINEAPPLE', 'a*b', 'a%b', 'axb', '', NULL])[1 + (n + 800) % 8] AS name,
    CASE WHEN n % 7 <> 0 THEN (n % 11) / 2.0::float END AS amount,
    CASE WHEN n % 5 <> 0 THEN 9007199254740992 + n % 3 END AS big,
    CASE WHEN n < 790 THEN (now() AT TIME ZONE 'Europe/Berlin')::date + n END AS day
  FROM generate_series(-799, 799) n;
  ALTER TABLE $t ADD PRIMARY KEY (id)`;

/** The type checker refuses a list that lacks one of the grid's own options. */
const every =
  <Key extends string>() =>
  <const List extends Key[]>(list: List & ([Exclude<Key, "empty">] extends [List[number]] ? unknown : never)): Key[] =>
    list;
const TEXT = every<AgGrid.TextFilterOptionKey>()([
  "equals",
  "notEqual",
  "contains",
  "notContains",
  "startsWith",
  "endsWith",
  "blank",
  "notBlank",
]);
const SCALAR = every<AgGrid.ScalarFilterOptionKey>()([
  "equals",
  "notEqual",
  "lessThan",
  "lessThanOrEqual",
  "greaterThan",
  "greaterThanOrEqual",
  "inRange",
  "blank",
  "notBlank",
]);
const NAMED = every<AgGrid.ISimpleFilterModelPresetType>()([
  "today",
  "yesterday",
  "tomorrow",
  "thisWeek",
  "lastWeek",
  "nextWeek",
  "thisMonth",
  "lastMonth",
  "nextMonth",
  "thisQuarter",
  "lastQuarter",
  "nextQuarter",
  "thisYear",
  "lastYear",
  "nextYear",
  "yearToDate",
  "last7Days",
  "last30Days",
  "last90Days",
  "last6Months",
  "last12Months",
  "last24Months",
]);

const day = (offset: number) => `${new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10)} 00:00:00`;
const text = (type: string, filter: string) => ({ filterType: "text", type, filter });
const number = (type: string, filter: number) => ({ filterType: "number", type, filter, filterTo: 3 });
const MODELS: AgGrid.FilterModel[] = [
  ...TEXT.flatMap((type) => ["APPLE", "a*b", "a%b"].map((term) => ({ name: text(type, term) }))),
  ...SCALAR.flatMap((type) => [
    { amount: number(type, -1.5) },
    { big: { filterType: "bigint", type, filter: "9007199254740991", filterTo: "9007199254740993" } },
    { day: { filterType: "date", type, dateFrom: day(-3), dateTo: day(4) } },
  ]),
  ...NAMED.map((type) => ({ day: { filterType: "date", type } })),
  { name: { filterType: "text", operator: "OR", conditions: [text("startsWith", "pine"), text("endsWith", "pie")] } },
  {
    name: text("contains", "apple"),
    amount: { filterType: "number", operator: "AND", conditions: [number("greaterThan", 0), number("notEqual", 2)] },
  },
];

test("AG Grid shows the same rows through the adapter as from its own model", async ({ grid, page }) => {
  await grid.create({}, DAYS);
  const rows = (await grid.client.query(grid.table, { limit: 2000 })).rows.flatMap((line) =>
    line.data ? [line.data] : [],
  );
  await page.goto(`${grid.url}/q/health/live`);
  await page.setContent('<div id="own" style="height: 150px"></div><div id="served" style="height: 150px"></div>');
  await page.addScriptTag({ path: BUNDLE });

  const shown = await page.evaluate(
    async ({ rows, models, route, dateOptions }) => {
      const { createGrid } = (window as unknown as { agGrid: typeof AgGrid }).agGrid;
      const columnDefs: AgGrid.ColDef[] = [
        { field: "id" },
        { field: "name", cellDataType: "text", filter: "agTextColumnFilter" },
        { field: "amount", cellDataType: "number", filter: "agNumberColumnFilter" },
        { field: "big", cellDataType: "bigint", filter: "agBigIntColumnFilter" },
        {
          field: "day",
          cellDataType: "dateString",
          filter: "agDateColumnFilter",
          filterParams: { filterOptions: dateOptions },
        },
      ];
      const mount = (id: string, options: AgGrid.GridOptions) =>
        createGrid(document.getElementById(id) as HTMLElement, { columnDefs, animateRows: false, ...options });
      const own = mount("own", { rowData: rows.map((row) => ({ ...row, big: row.big && BigInt(String(row.big)) })) });
      let loaded = (_: string | undefined) => {};
      const load = (change: () => void) =>
        new Promise<string | undefined>((resolve) => {
          loaded = resolve;
          change();
        });
      const served = mount("served", { rowModelType: "infinite", cacheBlockSize: 2000 });
      const datasource: AgGrid.IDatasource = {
        async getRows({ startRow, endRow, sortModel, filterModel, successCallback }) {
          const body = JSON.stringify({ startRow, endRow, sortModel, filterModel });
          const { rowData = [], rowCount = 0, detail } = await (await fetch(route, { method: "POST", body })).json();
          successCallback(rowData, rowCount);
          loaded(detail);
        },
      };
      const ids = (api: AgGrid.GridApi) =>
        Array.from(
          { length: api.getDisplayedRowCount() },
          (_, index) => api.getDisplayedRowAtIndex(index)?.data?.id,
        ).join();
      await load(() => served.setGridOption("datasource", datasource));
      for (const api of [own, served]) {
        const sort = () => api.applyColumnState({ state: [{ colId: "id", sort: "desc" }] });
        await (api === served ? load(sort) : sort());
      }
      const results = [];
      for (const model of models) {
        own.setFilterModel(model);
        const refusal = await load(() => served.setFilterModel(model));
        results.push({
          model: JSON.stringify(model),
          own: ids(own),
          served: refusal ?? ids(served),
          count: own.getDisplayedRowCount(),
        });
      }
      return results;
    },
    {
      rows,
      models: MODELS,
      route: `/api/tables/${grid.table}/ag-grid?tz=Europe/Berlin`,
      dateOptions: [...SCALAR, ...NAMED],
    },
  );

  expect(
    shown
      .filter(({ own, served }) => own !== served)
      .map(
        ({ model, count, served }) =>
          `${model}: ${count} rows against ${served.split(",").length}, ${served.slice(0, 80)}`,
      ),
  ).toEqual([]);
  // A model that the grid did not understand would show every row in both.
  expect(shown.filter(({ count }) => count === 0 || count === rows.length).map(({ model }) => model)).toEqual([]);
});
