import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

test("an editor keeps its draft, focus and place when a row is inserted above", async ({ grid, page }) => {
  await grid.open({ columns: { id: { footer: "count" } } });
  await grid.cell(3, "name").dblclick();
  await page.keyboard.type("draft");
  const editor = grid.cell(3, "name").getByRole("textbox");
  const place = await editor.boundingBox();
  await grid.sql("INSERT INTO $t (id) VALUES (0)");
  await expect(grid.count).toHaveText("301 rows");
  await expect(editor).toBeFocused();
  expect(await editor.boundingBox()).toEqual(place);
  await grid.keys("Enter");
  await expect(grid.cell(3, "name")).toHaveText("draft");
  await expect(grid.cell(4, "name")).toHaveAttribute("data-active");
});

test("a refused value comes back to its editor, and a conflict shows both values", async ({ grid, page }) => {
  await grid.open();
  await grid.cell(1, "price").click();
  await page.keyboard.type("1.005\n");
  await expect(grid.cell(1, "price").getByRole("alert")).toBeVisible();
  await expect(grid.cell(1, "price").getByRole("textbox")).toHaveValue("1.005");
  await grid.sql("UPDATE $t SET price = 8 WHERE id = 1");
  await grid.cell(1, "price").getByRole("textbox").fill("5");
  await grid.keys("Enter");
  await expect(grid.dialog.getByRole("cell")).toHaveText(["8.00", "5"]);
  await grid.press("Use mine");
  await expect(grid.cell(1, "price")).toHaveText("5.00");
});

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

test("the sheet adds and duplicates, and a delete asks first", async ({ grid }) => {
  await grid.open({ sort: [{ id: "id", desc: true }] });
  await grid.press("Add row");
  await grid.dialog.getByLabel("name", { exact: true }).fill("fresh");
  await grid.press("Save");
  await grid.row(1000).getByLabel("Row menu").click();
  await grid.choose("Duplicate");
  await grid.press("Save");
  await expect(grid.cell(1001, "name")).toHaveText("fresh");
  await grid.row(1000).getByLabel("Row menu").click();
  await grid.choose("Delete");
  await grid.press("Delete");
  await expect(grid.row(1000)).toBeHidden();
});

test("of 250 matching rows with one unticked, the dialog says 249 and 249 go", async ({ grid, page }) => {
  await grid.open();
  await grid.search.fill("id:<=250");
  await expect(grid.count).toHaveText("250 of 300");
  await page.getByLabel("Select all rows").click();
  await grid.row(9).getByRole("checkbox").click();
  await grid.press("Delete");
  await expect(grid.dialog.getByRole("heading")).toHaveText("Delete 249 rows?");
  await grid.press("Delete");
  await expect(grid.cells("id")).toHaveText(["9"]);
  await expect(grid.count).toHaveText("1 of 51");
});

test("a Shift range past the loaded rows is edited, exported and shared", async ({ grid, page, context }) => {
  await grid.open();
  await grid.row(2).getByRole("checkbox").click();
  await grid.keys("Control+ArrowDown");
  await grid
    .row(296)
    .getByRole("checkbox")
    .click({ modifiers: ["Shift"] });
  await expect(page.getByText("295 selected")).toBeVisible();
  await grid.press("Edit");
  await grid.dialog.getByRole("textbox").fill("bulk");
  await grid.press("Apply");
  await expect(grid.cell(296, "name")).toHaveText("bulk");
  await grid.press("Export");
  const [download] = await Promise.all([page.waitForEvent("download"), grid.choose("Export as JSON")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toHaveLength(295);
  await grid.press("Share selection");
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(other.getByText("295 selected")).toBeVisible();
  await other.getByLabel("Select row 1", { exact: true }).click();
  await expect(page.getByText("296 selected")).toBeVisible();
});

test("each type has its editor, and a row is marked until the server has answered", async ({ grid, page }) => {
  await grid.open(
    {},
    `CREATE TYPE $t_stage AS ENUM ('new', 'won');
     CREATE TABLE $t (id int PRIMARY KEY, stage $t_stage, paid boolean, day date, at timestamptz, tags text[],
       big bigint, twice bigint GENERATED ALWAYS AS (big * 2) STORED);
     INSERT INTO $t VALUES (1)`,
  );
  const edit = async (column: string) => {
    await grid.cell(1, column).dblclick();
    return grid.cell(1, column).locator(".lg-input");
  };
  await (await edit("stage")).selectOption("won");
  await (await edit("paid")).selectOption("Yes");
  await (await edit("day")).fill("2026-01-04");
  await (await edit("at")).fill("2026-01-04T09:30");
  await (await edit("tags")).fill("a, b");
  await grid.keys("Tab");
  await expect(grid.cell(1, "tags")).toHaveText("ab");

  let answer = () => {};
  const held = new Promise<void>((resolve) => {
    answer = resolve;
  });
  await page.route("**/rows", (route) => held.then(() => route.continue()));
  await page.keyboard.type("4503599627370497\n");
  await expect(grid.row(1).getByLabel("Saving")).toBeVisible();
  await expect(grid.cell(1, "big")).toHaveText("null");
  answer();
  await expect(grid.cell(1, "twice")).toHaveText("9,007,199,254,740,994");
  await expect(grid.row(1).getByLabel("Saving")).toBeHidden();
  expect((await grid.client.row(grid.table, "1")).data).toMatchObject({
    stage: "won",
    paid: true,
    day: "2026-01-04",
    at: "2026-01-04T08:30:00Z",
    tags: ["a", "b"],
  });

  await grid.keys("Shift+Enter");
  await expect(grid.dialog).toContainText("Jan 4, 2026");
  await grid.press("Edit");
  await grid.dialog.getByLabel("stage").selectOption("new");
  await grid.press("Save");
  await expect(grid.cell(1, "stage")).toHaveText("new");
});

test("a page is selected, then all that match, with live totals", async ({ grid, page }) => {
  await grid.open({ pageSize: 10, columns: { price: { footer: "sum" } } });
  const bar = page.getByRole("region", { name: "Selection" });
  await page.getByLabel("Select this page").click();
  await expect(bar).toContainText(/10 selected.*56\.00/);
  await grid.sql("UPDATE $t SET price = price + 1");
  await expect(bar).toContainText("66.00");
  await grid.press("Page 3");
  await expect(grid.row(21).getByRole("checkbox")).not.toBeChecked();
  await grid.press("Select all 300");
  await expect(bar).toContainText(/300 selected.*45,480\.00/);
});
