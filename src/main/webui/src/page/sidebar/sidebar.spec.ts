import { expect, test } from "../../../e2e/fixtures.js";

test("a long list of tables is searched, is one tab stop, and has no partitions", async ({ grid, page }) => {
  const names = Array.from({ length: 12 }, (_, index) => `$t_more${index}`);
  await grid.open(
    {},
    `CREATE TABLE $t (id int PRIMARY KEY) PARTITION BY RANGE (id); CREATE TABLE $t_part PARTITION OF $t DEFAULT;
     ${names.map((name) => `CREATE VIEW ${name} AS SELECT 1 AS one;`).join("")}`,
  );
  const list = page.getByRole("navigation", { name: "Tables" });
  await page.getByLabel("Find a table").fill(grid.table);
  await expect(list.getByRole("link")).toHaveCount(13);
  await expect(list.locator("a:not([tabindex])")).toHaveCount(1);
  await page.getByLabel("Find a table").fill(`${grid.table} more7`);
  await grid.keys("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(`${grid.table}_more7`);
  await grid.sql(`DROP VIEW ${names}`);
});

test("a table opens as it was left, and its own link starts it afresh", async ({ grid }) => {
  await grid.open();
  await grid.header("name").click();
  await grid.search.fill("country:ES");
  await expect(grid.count).toHaveText("100 of 300");
  await grid.visit("orders");
  await expect(grid.search).toHaveValue("");
  await grid.visit(grid.table);
  await expect(grid.count).toHaveText("100 of 300");
  await expect(grid.header("name")).toHaveAttribute("aria-sort", "ascending");
  await grid.visit(grid.table);
  await expect(grid.count).toHaveText("300 rows");
});
