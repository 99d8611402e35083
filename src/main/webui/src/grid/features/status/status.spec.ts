import { expect, test } from "../../../../e2e/fixtures.js";
import { SHOP } from "../../../../e2e/shop.js";

test("a skeleton shows while loading, and a failed load can be retried", async ({ grid, page }) => {
  await grid.create();
  await page.route(`**/tables/${grid.table}`, (route) => route.abort(), { times: 1 });
  await page.routeWebSocket(/live/, () => {});
  await page.goto(`${grid.url}/?table=${grid.table}`);
  await expect(page.getByRole("alert")).toContainText("cannot be reached");
  await grid.press("Retry");
  await expect(page.locator(".lg-skeleton").first()).toBeVisible();
});

test("the status says so while only the pivot is behind", async ({ grid, page }) => {
  let report: ((state: string) => void) | undefined;
  await page.routeWebSocket(/live/, (socket) =>
    socket.connectToServer().onMessage((message) => {
      socket.send(message);
      const { id, pivot } = JSON.parse(String(message));
      if (pivot) report = (state) => socket.send(JSON.stringify({ type: "status", id, state, reason: "query" }));
    }),
  );
  await grid.open({}, SHOP);
  await grid.press("Pivot");
  await grid.select("Add to Columns", "country");
  await expect(page.getByRole("columnheader", { name: "FR" })).toBeVisible();
  report?.("stale");
  await expect(page.locator(".lg-connection")).toContainText("Stale");
  report?.("live");
  await expect(page.locator(".lg-connection")).toHaveText("Live");
});
