import { readFileSync } from "node:fs";
import { expect, test } from "../../../../e2e/fixtures.js";
import { SHOP } from "../../../../e2e/shop.js";

test("a chart is drawn at once, follows the data, filters the grid, and is saved", async ({ grid, page }) => {
  const scripts: string[] = [];
  page.on("request", (request) => scripts.push(request.url()));
  await grid.open({}, SHOP);
  expect(scripts.join()).not.toContain("Chart");
  await grid.press("Chart");
  const figure = page.getByRole("figure");
  const lines = figure.locator("tbody tr");
  await expect(figure.locator("figcaption")).toHaveText("Sum of amount by day (Week)");
  expect(scripts.join()).toContain("Chart");
  await figure.getByLabel("Period of day").selectOption("Month");
  await expect(lines).toHaveText(["Jan 202460", "Feb 20240", "Mar 202440", "Apr 2024110"]);

  await grid.select("Split by", "country");
  await expect(figure.getByRole("columnheader")).toHaveText(["day (Month)", "DE", "ES", "FR"]);
  await grid.sql("UPDATE $t SET amount = 15 WHERE id = 1");
  await expect(lines.first().getByRole("cell")).toHaveText(["35", "30", "0"]);
  await grid.accessible();

  const [download] = await Promise.all([page.waitForEvent("download"), grid.press("Download as an image")]);
  expect(readFileSync(await download.path()).toString("latin1", 1, 4)).toBe("PNG");

  await grid.press("Save as a new view");
  await page.getByLabel("Name", { exact: true }).fill("Sales");
  await grid.press("Save");
  await page.getByRole("tab", { name: "All rows" }).click();
  await expect(figure).toBeHidden();
  await page.getByRole("tab", { name: "Sales" }).click();
  await expect(figure.locator("figcaption")).toHaveText("Sum of amount by day (Month) and country");

  await figure.getByRole("application").press("Home");
  await grid.keys("ArrowUp", "Enter");
  await expect(grid.cells("id")).toHaveText(["3"]);
});

test("each type is drawn in the dark theme, right to left, and a click on a bar filters", async ({ grid, page }) => {
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  await grid.open({}, SHOP);
  await grid.menu("country", "Group by this");
  await grid.press("Chart");
  const canvas = page.getByRole("figure").locator("canvas");
  const picture = () => canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
  const drawn: string[] = [];
  for (const type of ["Lines", "Areas", "Donut", "Bars"]) {
    await grid.select("Type", type);
    await expect(page.getByRole("figure").locator("tbody tr")).toHaveText(["DE80", "ES70", "FR60"]);
    await expect.poll(async () => drawn.includes(await picture())).toBe(false);
    drawn.push(await picture());
  }

  await page.getByLabel("Language").selectOption("العربية");
  await page.setViewportSize({ width: 390, height: 760 });
  await expect.poll(async () => (await canvas.boundingBox())?.width).toBeLessThan(390);
  await grid.accessible();
  // The last bar is on the left.
  await canvas.click({ position: { x: 55, y: ((await canvas.boundingBox())?.height ?? 0) - 45 } });
  await expect(grid.root.locator(".lg-body [role=row]")).toHaveText([/FR/]);
});
