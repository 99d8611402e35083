import { expect, test } from "../../../../e2e/fixtures.js";

test("pages have a range, a total of their own, and a size that fits", async ({ grid, page }) => {
  await grid.open({ pageSize: 50, columns: { price: { footer: "sum", footerScope: "page" } } });
  await expect(page.getByText("1–50 of 300")).toBeVisible();
  await expect(page.locator(".lg-footer")).toContainText("1,280.00");
  await grid.press("Last page");
  await expect(grid.cells("id").first()).toHaveText("251");
  await expect(grid.announced).toHaveText("Page 6 of 6");
  await page.getByLabel("Rows per page").selectOption("Fit to height");
  await expect(page.getByText(/^1–1\d of 300/)).toBeVisible();
  await expect(grid.cells("id").last()).toBeInViewport({ ratio: 0.9 });
});

test("cursor pagination keeps a page on its rows, and neither skips nor repeats one", async ({ grid, page }) => {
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
