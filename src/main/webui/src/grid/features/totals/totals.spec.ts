import { expect, test } from "../../../../e2e/fixtures.js";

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
