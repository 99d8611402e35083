import { readFileSync } from "node:fs";
import { expect, test } from "../../../../e2e/fixtures.js";

test("a bulk delete counts and deletes the matching rows but for one that is deselected", async ({ grid, page }) => {
  await grid.open();
  await grid.search.fill("id:<=250");
  await expect(grid.count).toHaveText("250 of 300");
  await page.getByLabel("Select all rows").click();
  await grid.row(9).getByRole("checkbox").click();
  await grid.press("Delete");
  await expect(grid.dialog.getByRole("heading")).toHaveText("Delete 249 rows?");
  await grid.press("Delete");
  await expect(grid.cells("id")).toHaveText(["9"]);
  await expect(grid.count).toHaveText("1 of 51");
});

test("a Shift range past the loaded rows is edited, exported and shared", async ({ grid, page, context }) => {
  await grid.open();
  await grid.row(2).getByRole("checkbox").click();
  await grid.keys("Control+ArrowDown");
  await grid
    .row(296)
    .getByRole("checkbox")
    .click({ modifiers: ["Shift"] });
  await expect(page.getByText("295 selected")).toBeVisible();
  await grid.press("Edit");
  await grid.dialog.getByRole("textbox").fill("bulk");
  await grid.press("Apply");
  await expect(grid.cell(296, "name")).toHaveText("bulk");
  await grid.press("Export");
  const [download] = await Promise.all([page.waitForEvent("download"), grid.choose("Export as JSON")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toHaveLength(295);
  await grid.press("Share selection");
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(other.getByText("295 selected")).toBeVisible();
  await other.getByLabel("Select row 1", { exact: true }).click();
  await expect(page.getByText("296 selected")).toBeVisible();
});

test("a page is selected, then all that match, with live totals", async ({ grid, page }) => {
  await grid.open({ pageSize: 10, columns: { price: { footer: "sum" } } });
  const bar = page.getByRole("region", { name: "Selection" });
  await page.getByLabel("Select this page").click();
  await expect(bar).toContainText(/10 selected.*56\.00/);
  await grid.sql("UPDATE $t SET price = price + 1");
  await expect(bar).toContainText("66.00");
  await grid.press("Page 3");
  await expect(grid.row(21).getByRole("checkbox")).not.toBeChecked();
  await grid.press("Select all 300");
  await expect(bar).toContainText(/300 selected.*45,480\.00/);
});
