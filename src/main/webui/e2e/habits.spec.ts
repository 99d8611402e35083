import { expect, test } from "./fixtures.js";

test("Ctrl+C copies the ticked rows in the grid's order, loaded or not", async ({ grid, page }) => {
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

test("long text and JSON open in a large editor, which checks JSON and keeps its digits", async ({ grid, page }) => {
  await grid.open(
    { columns: { done: { confirmToggle: true } } },
    `CREATE TABLE $t (id int PRIMARY KEY, story text, doc json, done boolean);
     INSERT INTO $t VALUES (1, repeat('long ', 40), '{"n":12345678901234567890}', false)`,
  );
  await grid.cell(1, "doc").dblclick();
  const editor = grid.dialog.getByRole("textbox");
  await editor.press("End");
  await page.keyboard.type("}");
  await expect(grid.dialog.getByRole("alert")).toContainText("not valid JSON");
  await expect(grid.dialog.getByRole("button", { name: "Save" })).toBeDisabled();
  await grid.accessible();
  await grid.keys("Backspace");
  await grid.press("Indent");
  await grid.press("Save");
  await grid.stored("SELECT doc::text FROM $t", ['{\n  "n": 12345678901234567890\n}']);

  await grid.cell(1, "story").dblclick();
  await editor.fill("one");
  await page.keyboard.type("\ntwo");
  await grid.keys("Control+Enter");
  await grid.stored("SELECT story FROM $t", ["one\ntwo"]);

  await expect(grid.root).toBeFocused();
  await grid.keys("ArrowRight", "ArrowRight", "Space");
  await expect(grid.dialog.getByRole("heading")).toHaveText("Set done in row 1 to Yes?");
  await grid.keys("Enter");
  await expect(grid.cell(1, "done").getByRole("switch")).toBeChecked();
});

test("a skip link leads to the grid, ? lists the keys, and errors are in the page's language", async ({
  grid,
  page,
}) => {
  await grid.open();
  await grid.keys("Tab");
  await expect(page.getByRole("link", { name: "Skip to the grid" })).toBeInViewport();
  await grid.keys("Enter");
  await expect(grid.root).toBeFocused();
  await grid.keys("?");
  await expect(grid.dialog).toContainText("Fill downCtrl+D");
  await grid.accessible();
  await grid.keys("Escape");

  await page.getByLabel("Language").selectOption("العربية");
  await grid.cell(1, "price").click();
  await page.keyboard.type("1.005\n");
  await expect(page.getByRole("alert")).toHaveText(/^القيمة لا تناسب عمودها[^a-z]*\(price\)$/);
});

test("groups are ordered by their count or a total, and their rows have no numbers", async ({ grid, page }) => {
  await grid.open();
  await grid.sql("DELETE FROM $t WHERE id IN (1, 4, 299)");
  await grid.menu("country", "Group by this");
  const groups = page.locator(".lg-group");
  await grid.press("Order groups");
  await page.getByLabel("Order groups by").selectOption("Count");
  await expect(groups).toHaveText([/null 100/, /ES 99/, /DE 98/]);
  await page.getByLabel("Order groups by").selectOption("Total of price");
  await expect(groups).toHaveText([/null.*15,160/, /DE.*14,954/, /ES.*14,760/]);
  await page.getByLabel("Direction of groups").selectOption("ascending");
  await grid.accessible();
  await grid.keys("Escape");
  await grid.header("name").click();
  await grid.press("Expand all");
  await expect(groups.first()).toContainText("ES");
  await expect(grid.row(2).locator(".lg-number")).toHaveText("");
});

test("search finds values as they are shown, and offers wildcards", async ({ grid, page }) => {
  await grid.open({
    columns: {
      name: { label: "Customer" },
      country: { format: { kind: "country" } },
      price: { format: { kind: "currency", currency: "USD", decimals: 0 } },
    },
  });
  for (const [search, count] of [
    ["germany", 100],
    ["country:(Spain OR ger*) paid:yes", 100],
    ["$25", 1],
    ["price:>$290 day:<10/22/2020", 6],
    ["Jan 4, 2020", 1],
  ] as const) {
    await grid.search.fill("");
    await expect(grid.count).toHaveText("300 rows");
    await grid.search.fill(search);
    await expect(grid.count, search).toHaveText(`${count} of 300`);
  }
  await grid.press("Save as a new view");
  await page.getByLabel("Name", { exact: true }).fill("Shown");
  await grid.press("Save");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Shown");
  await page.reload();
  await expect(grid.search).toHaveValue("Jan 4, 2020");

  await grid.search.fill("germany contry:DE");
  await expect(page.locator("[data-fault]")).toHaveText("contry:DE");
  await grid.search.fill("customer:garc");
  await grid.press("Search for customer:*garc*");
  await expect(grid.cells("name")).toHaveText(["García"]);
});

test("a range past the loaded rows is copied from a table without a key", async ({ grid, page }) => {
  await grid.open({}, "CREATE TABLE $t AS SELECT generate_series(1, 500) AS n");
  await grid.cells("n").nth(2).click();
  await grid.keys("Control+Shift+ArrowDown", "Control+c");
  await expect(grid.toast).toHaveText("Copied 498 cells");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied.split("\n")).toEqual(Array.from({ length: 498 }, (_, index) => String(index + 3)));
});
