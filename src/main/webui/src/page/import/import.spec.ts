import { expect, test } from "../../../e2e/fixtures.js";

test("a dropped file is previewed and imported, and the sidebar leads to the demo", async ({ grid, page }) => {
  const response = await page.goto(grid.url);
  expect(response?.headers()["content-security-policy"]).toContain("default-src 'none'; script-src 'self'");
  await expect(grid.count).toBeVisible();
  await page.evaluate((name) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["zip;amount\n0123;-35,01\n"], `${name}.csv`));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, grid.table);
  await expect(grid.dialog.getByRole("cell", { name: "0123" })).toBeVisible();
  let send = () => {};
  const held = new Promise<void>((resolve) => {
    send = resolve;
  });
  await page.route("**/imports?*", (route) => held.then(() => route.continue()));
  await grid.press("Import 1 row");
  await expect(page.getByRole("progressbar", { name: "Reading the file" })).toBeVisible();
  send();
  await expect(grid.cells("amount")).toHaveText(["-35.01"]);
  await page.getByRole("link", { name: "Orders" }).click();
  await page.getByRole("tab", { name: "By country" }).click();
  await expect(page.locator(".lg-group").first()).toContainText("United States");
});
