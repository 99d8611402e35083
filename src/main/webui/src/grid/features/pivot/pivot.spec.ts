import { expect, type Grid, test } from "../../../../e2e/fixtures.js";
import { SHOP } from "../../../../e2e/shop.js";

/** The cross table's lines, with a bar between cells. */
const linesOf = ({ page }: Grid) =>
  expect.poll(() =>
    page
      .locator(".lg-pivot [role=row]")
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join("|"))),
  );

test("fields are chosen and dragged, and the pivot totals both ways, live, and exports", async ({ grid, page }) => {
  await grid.open({}, SHOP);
  await grid.menu("country", "Group by this");
  await grid.press("Pivot");
  await grid.select("Add to Columns", "day");
  await page.getByLabel("Period of day").selectOption("Quarter");
  await grid.press("Remove amount");
  const amount = page.locator(".lg-pivot-palette").getByText("amount");
  await grid.drag(await amount.boundingBox(), await page.getByText("Values", { exact: true }).boundingBox());
  await page.mouse.up();
  await linesOf(grid).toEqual([
    "country / day (Quarter)|Q1 2024|Q2 2024|Total",
    "DE|30|50|80",
    "ES|70||70",
    "FR||60|60",
    "Total|100|110|210",
  ]);
  await grid.sql("UPDATE $t SET country = 'ES', amount = 61 WHERE id = 6");
  await linesOf(grid).toEqual([expect.anything(), "DE|30|50|80", "ES|70|61|131", "Total|100|111|211"]);
  await page.getByLabel("Greatest total first").check();
  await expect(page.getByRole("rowheader")).toHaveText(["ES", "DE", "Total"]);
  await page.getByLabel("Greatest total first").uncheck();
  await grid.accessible();
  expect(await grid.exported("Export")).toMatch(/\nES,.*70.*61.*131/);

  await page.getByRole("gridcell", { name: "30", exact: true }).click();
  await expect(grid.dialog.locator(".lg-body [data-key] [data-column=id]")).toHaveText(["1", "2"]);
  await grid.press("Done");

  await page.getByRole("button", { name: "Reorder day" }).press("ArrowUp");
  await expect(page.getByRole("rowheader")).toHaveText([
    "DE",
    "Q1 2024",
    "Q2 2024",
    "ES",
    "Q1 2024",
    "Q2 2024",
    "Total",
  ]);
});

test("a large pivot draws what is on screen, and the keys reach its far corner", async ({ grid, page }) => {
  await grid.create(
    {},
    "CREATE TABLE $t (id int PRIMARY KEY, lane int); INSERT INTO $t SELECT n, 1 + (n - 1) % 100 FROM generate_series(1, 2000) n",
  );
  const pivot = { rows: ["id"], columns: ["lane"], values: [{ column: "id", aggregate: "sum" }] };
  await page.goto(`${grid.url}/?${new URLSearchParams({ table: grid.table, pivot: JSON.stringify(pivot) })}`);
  await expect(grid.root).toHaveAttribute("aria-rowcount", "2002");
  await grid.root.press("Control+End");
  await grid.keys("ArrowLeft");
  await expect(grid.root.locator("[data-active]")).toHaveText("2000");
  await expect(grid.root.locator("[data-active]")).toBeInViewport();
  expect(await grid.root.getByRole("gridcell").count()).toBeLessThan(600);
  await grid.keys("Enter");
  await expect(grid.dialog.locator(".lg-body [data-key] [data-column=lane]")).toHaveText(["100"]);
});
