import { expect, test } from "../../../../e2e/fixtures.js";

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

test("the row form adds and duplicates rows, and a delete asks first", async ({ grid }) => {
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

test("each type has its editor, and a row shows as busy until the server has answered", async ({ grid, page }) => {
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

test("every editor keeps the first key typed, and reads input in the cell's format", async ({ grid, page }) => {
  await grid.open(
    { columns: { part: { format: { kind: "percent" } }, land: { format: { kind: "country" } } } },
    `CREATE TYPE $t_stage AS ENUM ('held', 'sent', 'shipped');
     CREATE TABLE $t (id int PRIMARY KEY, day date, clock time, at timestamptz, stage $t_stage, paid boolean,
       part numeric, land text, doc jsonb);
     INSERT INTO $t (id, day) VALUES (1, '2020-01-01')`,
  );
  await grid.cell(1, "day").click();
  await grid.type("12/25/2024\t9:30 pm\t2026-01-04 09:30\tsh");
  await expect(page.getByRole("option", { name: "shipped" })).toBeVisible();
  await grid.accessible();
  await grid.type("\tn\t12\tgerm\t{oops\t");
  await expect(page.getByRole("alert")).toHaveText("This is not valid JSON.");
  await grid.keys("Escape");
  await expect
    .poll(async () => (await grid.client.row(grid.table, "1")).data)
    .toEqual({
      id: 1,
      day: "2024-12-25",
      clock: "21:30:00",
      at: "2026-01-04T08:30:00Z",
      stage: "shipped",
      paid: false,
      part: "0.12",
      land: "DE",
      doc: null,
    });
});

test("an untouched bulk edit changes nothing, and Add row saves on Enter and asks on Esc", async ({ grid, page }) => {
  await grid.open();
  await grid.row(1).getByRole("checkbox").click();
  await grid.press("Edit");
  await expect(grid.dialog.getByRole("button", { name: "Apply" })).toBeDisabled();
  await grid.dialog.getByRole("textbox").press("Enter");
  await grid.stored("SELECT name FROM $t WHERE id = 1", ["item 1"]);
  await grid.press("Set to null");
  await grid.press("Apply");
  await grid.stored("SELECT name FROM $t WHERE id = 1", [null]);

  await grid.press("Add row");
  await grid.dialog.getByLabel("id", { exact: true }).fill("2");
  await grid.keys("Enter");
  await expect(grid.dialog.getByLabel("id", { exact: true })).toHaveAccessibleDescription(/already has/);
  await grid.press("Cancel");

  await grid.press("Add row");
  await grid.dialog.getByLabel("name", { exact: true }).fill("fresh");
  await grid.keys("Escape");
  await expect(page.getByRole("alertdialog")).toContainText("Discard what you typed?");
  await grid.press("Keep editing");
  await expect(grid.dialog.getByLabel("name", { exact: true })).toBeFocused();
  await grid.keys("Enter");
  await grid.stored("SELECT name FROM $t WHERE id = 1000", ["fresh"]);
});

test("typing after F2 adds to the value, and after Enter replaces it", async ({ grid }) => {
  await grid.open();
  await grid.cell(1, "name").click();
  await grid.keys("F2");
  await grid.type(" more\t\t");
  await grid.keys("F2", "Home");
  await grid.type("2\n");
  await grid.keys("Enter");
  await grid.type("7\n");
  await grid.stored("SELECT name, price FROM $t WHERE id = 1", ["item 1 more", "21.10"]);
  await grid.stored("SELECT price FROM $t WHERE id = 2", ["7.00"]);
});

test("Ctrl+Enter saves what was typed in the whole range or nowhere, as one step", async ({ grid, page }) => {
  await grid.open();
  const filled = "SELECT array_agg(id ORDER BY id) FROM $t WHERE name = 'EU' AND country = 'EU'";
  await grid.cell(2, "name").click();
  await grid.keys("Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowRight");
  await grid.type("EU");
  await grid.keys("Control+Enter");
  await grid.stored(filled, [[2, 3, 4]]);
  await grid.keys("Control+z");
  await grid.stored("SELECT count(*) FROM $t WHERE 'EU' IN (name, country)", ["0"]);

  await grid.keys("Shift+ArrowRight");
  await grid.type("EU");
  await grid.keys("Control+Enter");
  await expect(page.getByRole("alert")).toContainText("“EU” was not saved in the range. Nothing was changed. price");
  await grid.stored(filled, [null]);
});
