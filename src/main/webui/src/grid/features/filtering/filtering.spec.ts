import { expect, test } from "../../../../e2e/fixtures.js";

test("filters by type become chips that can be switched off", async ({ grid, page }) => {
  await grid.open();
  await grid.menu("price", "Filter");
  await expect(page.locator(".lg-histogram span").first()).toBeVisible();
  await grid.dialog.getByLabel("To", { exact: true }).fill("10,5");
  await expect(page.getByRole("alert")).toHaveText("“10,5” is not a number.");
  await grid.dialog.getByLabel("To", { exact: true }).fill("10.5");
  await grid.press("Done");
  await expect(grid.header("price").getByLabel("Filtered")).toBeVisible();
  await grid.menu("paid", "Filter");
  await page.getByRole("checkbox", { name: "Yes 5" }).check();
  await grid.sql("UPDATE $t SET paid = true WHERE id = 1");
  await expect(page.getByRole("checkbox", { name: "Yes 6" })).toBeChecked();
  await grid.press("Done");
  await page.getByLabel("Use price is at most 10.5").uncheck();
  await expect(grid.count).toHaveText("151 of 300");
  await grid.press("Reset all");
  await grid.sql("UPDATE $t SET day = current_date - 3 WHERE id = 7");
  await grid.press("Filter panel");
  await grid.press("Last 7 days");
  await expect(grid.cells("id")).toHaveText(["7"]);
});

test("the filter row and the builder combine conditions", async ({ grid, page }) => {
  await grid.open();
  await grid.press("Display");
  await page.getByLabel("Filter row").check();
  await grid.keys("Escape");
  await page.getByLabel("Filter name").fill("item 29");
  await expect(grid.count).toHaveText("11 of 300");
  await grid.press(/^Filter ?1$/);
  await grid.choose("Advanced filter");
  await page.getByLabel("Match", { exact: true }).selectOption("Any of these");
  await grid.dialog.getByRole("button", { name: "Group" }).click();
  await grid.press("Apply");
  await expect(page.getByRole("alert")).toContainText("Give each condition a value");
  await grid.dialog.getByLabel("To", { exact: true }).fill("4");
  await grid.press("Apply");
  await expect(grid.count).toHaveText("15 of 300");
});

test("a drag over the histogram sets a range, and its chip edits and removes it", async ({ grid, page }) => {
  await grid.open();
  await grid.menu("id", "Filter");
  const bars = page.locator(".lg-histogram > div");
  await bars.first().waitFor();
  await grid.drag(await bars.nth(1).boundingBox(), await bars.nth(3).boundingBox());
  await page.mouse.up();
  await expect(page.locator(".lg-histogram [data-on]")).toHaveCount(3);
  const from = await grid.dialog.getByLabel("From", { exact: true }).inputValue();
  await expect(grid.cells("id").first()).toHaveText(from);
  await grid.press("Done");
  await grid.press(/^id \d+ – \d+$/);
  await page.getByLabel("Operator").selectOption("is above");
  await grid.dialog.getByLabel("Value").fill("298");
  await expect(grid.cells("id")).toHaveText(["299", "300"]);
  await grid.press("Done");
  await grid.press("Remove id is above 298");
  await grid.menu("name", "Filter");
  await page.getByLabel("Operator").selectOption("starts with");
  await grid.dialog.getByLabel("Value").fill("garc");
  await expect(grid.announced).toHaveText("1 row matches");
  await page.getByLabel("Match case").check();
  await expect(page.getByText("No rows match")).toBeVisible();
});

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
