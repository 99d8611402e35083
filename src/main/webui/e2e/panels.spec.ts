import { expect, test } from "./fixtures.js";

test("a click on a histogram's bar gives the rows that it counted", async ({ grid, page }) => {
  await grid.open(
    {},
    "CREATE TABLE $t AS SELECT n AS id, n % 50 AS whole, (n % 50) / 10.0::float AS part FROM generate_series(1, 500) n",
  );
  for (const column of ["whole", "part"]) {
    await grid.menu(column, "Filter");
    const bar = page.locator(".lg-histogram > div").nth(2);
    await expect(bar).toHaveAttribute("title", /: 50$/);
    await bar.click();
    await expect(grid.count).toHaveText("50 of 500");
    await expect(page.locator(".lg-histogram [data-on]")).toHaveCount(1);
    await grid.press("Clear");
    await grid.press("Done");
  }
});

test("facets are those that help or are chosen, and keep a column's other filter", async ({ grid, page }) => {
  await grid.open();
  await grid.menu("country", "Filter");
  await page.getByLabel("Operator").selectOption("is not empty");
  await grid.press("Done");
  await grid.press("Filter panel");
  const panel = page.getByRole("region", { name: "Filter panel" });
  await expect(panel.locator("summary")).toHaveText(["paid", "country", "price", "day", "parent"]);
  await expect(panel.getByRole("group", { name: "country" }).last().locator("label")).toHaveText(["DE 100", "ES 100"]);
  await panel.getByRole("checkbox", { name: "DE 100" }).check();
  await expect(page.locator(".lg-chip")).toHaveText(["country is not empty", "country is DE"]);

  await grid.press("Choose filters");
  await grid.dialog.getByLabel("name").check();
  await grid.dialog.getByLabel("price").uncheck();
  await grid.accessible();
  await page.reload();
  await expect(panel.locator("summary")).toHaveText(["paid", "country", "day", "parent", "name"]);
});

test("a column has live statistics, and a timestamp is filtered by its time of day", async ({ grid, page }) => {
  await grid.open(
    {},
    `CREATE TABLE $t AS SELECT n AS id, nullif(n, 0) AS amount, timestamptz '2026-01-01 00:00+01' + n * interval '1 hour' AS at
     FROM generate_series(0, 47) n; ALTER TABLE $t ADD PRIMARY KEY (id)`,
  );
  await grid.menu("at", "Filter");
  await page.getByLabel("Operator").selectOption("time of day");
  await grid.dialog.getByLabel("From", { exact: true }).fill("11 pm");
  await grid.dialog.getByLabel("To", { exact: true }).fill("0:30");
  await grid.press("Done");
  await expect(grid.cells("id")).toHaveText(["0", "23", "24", "47"]);
  await grid.menu("amount", "Statistics");
  await expect(grid.dialog).toContainText("Rows4Nulls1Count3Distinct3Min23Max47Sum94Mean31.33Median24");
  await grid.sql("UPDATE $t SET amount = 6 WHERE id = 0");
  await expect(grid.dialog).toContainText("Sum100");
  await grid.accessible();
});

test("a page on a cursor stays with its rows, and neither skips nor repeats one", async ({ grid, page }) => {
  await grid.open({ pageSize: 10 });
  await grid.press("Display");
  await page.getByLabel("Only previous and next").check();
  await grid.keys("Escape");
  await grid.press("Next page");
  await expect(grid.cells("id").first()).toHaveText("11");
  await grid.sql("DELETE FROM $t WHERE id <= 3; UPDATE $t SET name = 'live' WHERE id = 11");
  await expect(page.getByText("8–17 of 297")).toBeVisible();
  await expect(grid.cells("name").first()).toHaveText("live");
  await grid.press("Next page");
  await expect(grid.cells("id").first()).toHaveText("21");
  await grid.press("Previous page");
  await expect(grid.cells("id").first()).toHaveText("11");
  await grid.press("Previous page");
  await expect(grid.cells("id").first()).toHaveText("4");
  await expect(page.getByRole("button", { name: "Previous page" })).toBeDisabled();
});
