import type { Page } from "@playwright/test";
import { expect, type Grid, test } from "../fixtures.js";
import { addressOf } from "./app.js";

/** 1,000 rows. Row n has the price n, and every tenth is shipped. */
const ORDERS = `
  CREATE TABLE $t (id integer PRIMARY KEY, reference text, status text, price numeric(8, 2));
  INSERT INTO $t SELECT n, 'R' || n, CASE WHEN n % 10 = 0 THEN 'shipped' ELSE 'placed' END, n FROM generate_series(1, 1000) n`;

async function open(grid: Grid, page: Page, recipe: string) {
  await grid.create({}, ORDERS);
  await page.goto(addressOf(`${recipe}.jsx.html`, grid));
}

test("AG Grid follows changes as it is scrolled, sorted and filtered", async ({ grid, page }) => {
  await open(grid, page, "AgOrders");
  const cell = (index: number | string, column = "reference") =>
    page.locator(`[row-index="${index}"] [col-id=${column}]`);
  const total = cell("b-0", "price");
  await expect(total).toHaveText("500500.00");
  await grid.sql("UPDATE $t SET price = price + 1 WHERE id IN (2, 900)");
  await expect(cell(1, "price")).toHaveText("3.00");
  await expect(total).toHaveText("500502.00");

  await cell(3).hover();
  await page.mouse.wheel(0, 100_000);
  await expect(cell(999)).toHaveText("R1000");
  await grid.sql("DELETE FROM $t WHERE id = 1; UPDATE $t SET reference = 'unseen' WHERE id = 3");
  await expect(cell(998)).toHaveText("R1000");
  await expect(cell(999)).toBeHidden();
  await page.mouse.wheel(0, -100_000);
  await expect(cell(1)).toHaveText("unseen");

  await page.getByRole("columnheader", { name: "Price" }).getByText("Price").click();
  await grid.sql("UPDATE $t SET price = 0 WHERE id = 500");
  await expect(cell(0)).toHaveText("R500");
  await page.locator("[col-id=status] .ag-header-cell-filter-button").click();
  await page.getByRole("textbox", { name: "Filter Value" }).first().fill("lost");
  await expect(cell(0)).toBeHidden();
  await grid.sql("UPDATE $t SET status = 'lost' WHERE id = 7");
  await expect(cell(0)).toHaveText("R7");
  await expect(total).toHaveText("7.00");
});

test("an edit in AG Grid stays with its row while rows move, and one that is refused does not show", async ({
  grid,
  page,
}) => {
  await open(grid, page, "AgOrders");
  const price = (id: number) => page.locator(`[row-id="${id}"] [col-id=price]`);
  const row = (id: number) => page.locator(`[row-id="${id}"]`).first();
  await price(8).click();
  await grid.sql("DELETE FROM $t WHERE id = 3");
  await expect(row(8)).toHaveAttribute("row-index", "6");
  await expect(price(8)).toBeFocused();
  await page.keyboard.type("777");
  await grid.sql("DELETE FROM $t WHERE id = 2; UPDATE $t SET price = 0 WHERE id = 1");
  await expect(price(1)).toHaveText("0.00");
  await grid.keys("Enter");
  await grid.stored("SELECT array_agg(id) FROM $t WHERE price <> id", [[1, 8]]);
  await expect(row(8)).toHaveAttribute("row-index", "5");
  await expect(price(8)).toHaveText("777.00");

  await price(9).click();
  const refused = page.waitForEvent("dialog");
  await page.keyboard.type("abc\n");
  expect((await refused).message()).toContain("abc");
  await (await refused).dismiss();
  await expect(price(9)).toHaveText("9.00");

  await price(11).click();
  await page.keyboard.type("5");
  await expect(page.locator(".ag-cell input")).toBeVisible();
  await grid.sql("UPDATE $t SET price = 20 WHERE id IN (11, 12)");
  await expect(price(12)).toHaveText("20.00");
  const conflict = page.waitForEvent("dialog");
  await grid.keys("Enter");
  await (await conflict).dismiss();
  await expect(price(11)).toHaveText("20.00");

  await price(10).click();
  await grid.sql("DELETE FROM $t WHERE id = 10");
  await expect(row(10)).toBeHidden();
  await page.keyboard.type("5");
  await expect(page.locator(".ag-cell input")).toHaveCount(0);
});

test("TanStack Table follows changes as it is paged, sorted and searched", async ({ grid, page }) => {
  await open(grid, page, "TanStackOrders");
  const first = page.locator("td").first();
  await expect(page.locator("output")).toHaveText("1000 orders for 500500.00 (live)");
  await grid.press("Next");
  await expect(first).toHaveText("R26");
  await grid.sql("DELETE FROM $t WHERE id = 1");
  await expect(first).toHaveText("R27");

  await page.getByLabel("Search").fill("shipped");
  await expect(first).toHaveText("R10");
  await grid.press("price");
  await grid.press("price");
  await expect(first).toHaveText("R1000");
  await grid.press("Next");
  await expect(first).toHaveText("R750");
  // The page that it is on ceases to exist.
  await grid.sql("DELETE FROM $t WHERE id > 20");
  await expect(first).toHaveText("R20");
  await expect(page.locator("output")).toHaveText("2 orders for 30.00 (live)");
});

test("MUI X follows changes as it is paged, sorted and filtered", async ({ grid, page }) => {
  await open(grid, page, "MuiOrders");
  const first = page.locator("[role=gridcell][data-field=reference]").first();
  await expect(page.locator("output")).toHaveText("1000 orders for 500500.00 (live)");
  await grid.press("Go to next page");
  await expect(first).toHaveText("R26");
  await grid.sql("DELETE FROM $t WHERE id = 1");
  await expect(first).toHaveText("R27");
  await expect(page.getByText("26–50 of 999")).toBeVisible();

  await page.getByRole("columnheader", { name: "price" }).getByText("price").click();
  await expect(first).toHaveText("R2");
  await grid.press("Filters");
  await page.getByPlaceholder("Filter value").fill("r99");
  await expect(page.locator("output")).toHaveText("11 orders for 10044.00 (live)");
  await grid.sql("UPDATE $t SET price = 1 WHERE id = 995");
  await expect(first).toHaveText("R995");
  await expect(page.locator("output")).toHaveText("11 orders for 9050.00 (live)");
});

test("an adapter gives the server's refusal", async ({ grid, page }) => {
  await page.goto(addressOf("TanStackOrders.jsx.html", grid));
  await expect(page.locator("output")).toContainText("There is no table");
});
