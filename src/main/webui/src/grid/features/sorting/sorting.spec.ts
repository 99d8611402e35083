import { expect, test } from "../../../../e2e/fixtures.js";

test("a click cycles the sort, Shift adds one, and back undoes it", async ({ grid, page }) => {
  await grid.open();
  await grid.header("price").click();
  await expect(grid.announced).toHaveText("Sorted by price ascending");
  await grid.header("price").click();
  await expect(grid.cells("id").first()).toHaveText("300");
  await grid.header("country").click({ modifiers: ["Shift"] });
  await expect(grid.header("country")).toHaveText("country2");
  await grid.press(/^Sort/);
  await page.getByLabel("Reorder country").press("ArrowUp");
  await expect(grid.cells("id").first()).toHaveText("298");
  await grid.keys("Escape");
  await page.goBack();
  await page.goBack();
  await expect(grid.header("country")).toHaveText("country");
  await grid.header("price").click();
  await expect(grid.cells("id").first()).toHaveText("1");
});
