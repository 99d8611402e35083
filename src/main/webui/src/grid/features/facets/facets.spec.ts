import { expect, test } from "../../../../e2e/fixtures.js";

test("facets are suggested or chosen, and keep a column's other filter", async ({ grid, page }) => {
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
