import { expect, test } from "../../../../e2e/fixtures.js";

test("a range is copied and pasted, whole or not at all", async ({ grid, page }) => {
  await grid.open();
  await grid.cell(1, "name").click();
  await grid.keys("Shift+ArrowDown", "Shift+ArrowRight", "Control+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("item 1\tDE\nGarcía\tES");
  await grid.cell(5, "name").click();
  await grid.keys("Control+v");
  await expect(grid.row(6)).toContainText("GarcíaES");
  await grid.cell(9, "country").click();
  await grid.keys("Control+v");
  await expect(page.getByRole("alert")).toContainText("Nothing was changed. price in row 9");
  expect(await grid.sql("SELECT country FROM $t WHERE id = 9")).toEqual([{ country: null }]);
});

test("Ctrl+C copies the selected rows in the grid's order, loaded or not", async ({ grid, page }) => {
  await grid.open({ sort: [{ id: "id", desc: true }], columns: { day: { hidden: true }, parent: { hidden: true } } });
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  await grid.row(299).getByRole("checkbox").click();
  await grid.keys("Control+c");
  expect(await copied()).toBe("299\titem 299\tES\t299.10\tfalse");
  await grid.keys("Control+ArrowDown");
  await grid.row(2).getByRole("checkbox").click();
  await grid.keys("Control+c");
  await expect.poll(copied).toBe("299\titem 299\tES\t299.10\tfalse\n2\tGarcía\tES\t2.10\ttrue");
});

test("a range past the loaded rows is copied from a table without a key", async ({ grid, page }) => {
  await grid.open({}, "CREATE TABLE $t AS SELECT generate_series(1, 500) AS n");
  await grid.cells("n").nth(2).click();
  await grid.keys("Control+Shift+ArrowDown", "Control+c");
  await expect(grid.toast).toHaveText("Copied 498 cells");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied.split("\n")).toEqual(Array.from({ length: 498 }, (_, index) => String(index + 3)));
});

test("a paste that sorts its rows out of sight can be reviewed", async ({ grid }) => {
  await grid.open({ sort: [{ id: "price" }], columnOrder: ["id", "price", "day"] });
  await grid.cell(1, "price").click();
  await grid.paste("$900\t3/4/2024\r\n1,204.00\t1/2/2020\r\n");
  await expect(grid.row(2)).toBeHidden();
  await grid.press("Review");
  await expect(grid.dialog.locator("tbody tr")).toHaveText(
    [/^1\s+price\s+1.10\s+900.00$/, /^1\s+day\s+Jan 1, 2020\s+Mar 4, 2024$/, /^2\s+price\s+2.10\s+1,204.00$/],
    { useInnerText: true },
  );
  await grid.accessible();
});
