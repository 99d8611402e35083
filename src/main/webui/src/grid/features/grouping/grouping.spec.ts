import { expect, test } from "../../../../e2e/fixtures.js";

test("groups open and close with their totals, and a tree nests", async ({ grid, page }) => {
  await grid.open({ parentColumn: "parent", columns: { price: { footer: "sum" } } });
  await expect(grid.cells("id")).toHaveText(["1", "2", "3"]);
  await grid.press("Expand");
  await expect(grid.row(4)).toHaveAttribute("aria-level", "2");
  await grid.drag(await grid.header("country").boundingBox(), await page.getByText("Drag a column here").boundingBox());
  await page.mouse.up();
  const groups = page.locator(".lg-group");
  await expect(groups).toHaveText([/DE 100.*14,960.00/, /ES 100/, /null 100/]);
  await grid.press("Expand all");
  await expect(grid.row(1)).toBeVisible();
  await groups.first().click();
  await expect(grid.cells("id").first()).toHaveText("2");
  await grid.press("Collapse all");
  await expect(groups).toHaveCount(3);
});

test("groups are chosen by keyboard, with footers and a total of the user's choice", async ({ grid, page }) => {
  await grid.open();
  await grid.search.fill("id:<=4");
  await grid.menu("price", "Total");
  await grid.choose("Max");
  await expect(page.locator(".lg-footer")).toContainText("Max 4.10");
  await grid.press("Group");
  await page.getByLabel("Group by…").selectOption("paid");
  await page.getByLabel("Totals under each group").check();
  await grid.keys("Escape");
  await grid.root.press("Control+Home");
  await grid.keys("Enter");
  await expect(page.locator(".lg-body > .lg-row")).toHaveText([
    /paid No 2.*Max 3.10/,
    /item 1/,
    /item 3/,
    /Total No 2.*Max 3.10/,
    /paid Yes 2.*Max 4.10/,
    /Total Yes/,
  ]);
});

test("a tree indents its first column, and one branch of a large one closes after Expand all", async ({
  grid,
  page,
}) => {
  await grid.open(
    { parentColumn: "parent" },
    `CREATE TABLE $t AS SELECT n AS id, CASE WHEN n > 4 THEN 4 WHEN n BETWEEN 2 AND 3 THEN n - 1 END AS parent
     FROM generate_series(1, 10100) n; ALTER TABLE $t ADD PRIMARY KEY (id)`,
  );
  await grid.press("Expand all");
  const left = async (id: number) => (await grid.cell(id, "id").locator("bdi").boundingBox())?.x ?? 0;
  expect((await left(3)) - (await left(2))).toBe(18);
  expect((await left(2)) - (await left(1))).toBe(18);
  await grid.row(1).getByLabel("Collapse").click();
  await expect(grid.row(2)).toBeHidden();
  await expect(grid.row(5)).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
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
