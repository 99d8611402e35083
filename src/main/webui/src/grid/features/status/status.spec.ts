import { expect, test } from "../../../../e2e/fixtures.js";

test("a skeleton shows while loading, and a failed load can be retried", async ({ grid, page }) => {
  await grid.create();
  await page.route(`**/tables/${grid.table}`, (route) => route.abort(), { times: 1 });
  await page.routeWebSocket(/live/, () => {});
  await page.goto(`${grid.url}/?table=${grid.table}`);
  await expect(page.getByRole("alert")).toContainText("cannot be reached");
  await grid.press("Retry");
  await expect(page.locator(".lg-skeleton").first()).toBeVisible();
});
