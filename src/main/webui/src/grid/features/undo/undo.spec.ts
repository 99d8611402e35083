import { expect, type Grid, test } from "../../../../e2e/fixtures.js";

const digest = async (grid: Grid) =>
  (await grid.sql("SELECT md5(string_agg(t::text, ',' ORDER BY id)) AS all FROM $t t"))[0].all;

test("edits, pastes, fills, added and deleted rows and bulk changes are undone and redone in turn", async ({
  grid,
  page,
}) => {
  await grid.open();
  const states = [await digest(grid)];
  const changed = async () => {
    await expect.poll(() => digest(grid)).not.toBe(states.at(-1));
    await expect(page.locator("[data-key][aria-busy]").or(grid.dialog)).toHaveCount(0);
    states.push(await digest(grid));
  };
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();

  await grid.cell(1, "name").click();
  await page.keyboard.type("typed\n");
  await changed();
  // After keys, a tooltip waits for the pointer to have moved.
  await page.mouse.move(5, 5);
  await page.getByRole("button", { name: "Undo" }).hover();
  await expect(page.getByRole("tooltip")).toHaveText("Undo your edit of name in row 1");
  await grid.paste("x\tFR\t$1,200\tTRUE\t3/14/2024\ny\t\t12%\tFALSE\t14 Mar 2024");
  await changed();
  await expect(grid.row(2)).toContainText("xFR1,200.00YesMar 14, 2024");
  await expect(grid.row(3)).toContainText("ynull0.12NoMar 14, 2024");
  await grid.keys("Shift+ArrowDown", "Shift+ArrowDown", "Control+d");
  await changed();
  await expect(grid.cell(4, "name")).toHaveText("x");
  await grid.cell(5, "paid").getByRole("switch").click();
  await changed();
  await grid.cell(6, "id").click();
  await page.keyboard.type("600\n");
  await changed();
  await grid.press("Add row");
  await grid.dialog.getByLabel("name", { exact: true }).fill("fresh");
  await grid.keys("Enter");
  await changed();
  await grid.row(1).getByLabel("Row menu").click();
  await grid.choose("Delete");
  await grid.press("Delete");
  await changed();
  await grid.search.fill("country:ES");
  await expect(grid.count).toHaveText(/^99 of/);
  await page.getByLabel("Select all rows").click();
  await grid.press("Edit");
  await grid.dialog.getByRole("textbox").fill("bulk");
  await grid.press("Apply");
  await changed();
  await grid.press("Delete");
  await grid.press("Delete");
  await changed();

  for (const state of states.slice(0, -1).reverse()) {
    await grid.keys("Control+z");
    await expect.poll(() => digest(grid)).toBe(state);
  }
  for (const [index, state] of states.slice(1).entries()) {
    if (index === 0) await grid.press("Redo");
    else await grid.keys(index % 2 ? "Control+y" : "Control+Shift+z");
    await expect.poll(() => digest(grid)).toBe(state);
  }
});

test("undo leaves alone what someone else has changed since, and says so", async ({ grid, page }) => {
  await grid.open();
  await grid.cell(1, "name").click();
  await grid.keys("Control+ArrowDown");
  await expect(grid.cell(300, "name")).toHaveAttribute("data-active");
  await grid.paste("a\nb\nc");
  await expect(grid.dialog.getByRole("heading")).toHaveText("Add 2 rows?");
  await grid.accessible();
  await grid.press("Add rows");
  await expect(grid.toast).toHaveText("Added 2 rows");
  await grid.sql("UPDATE $t SET name = 'theirs' WHERE id = 300; UPDATE $t SET price = 1 WHERE id = 1001");
  await grid.press("Undo");
  await expect(page.getByRole("alert")).toHaveText(
    "Undone: 1 row taken out. Left alone, because someone else changed it since: name in row 300, row 1001.",
  );
  await grid.stored("SELECT array_agg(name ORDER BY id) FROM $t WHERE id >= 300", [["theirs", "c"]]);
});

test("a deleted row of any types comes back whole, under a new key if the database chooses it", async ({
  grid,
  page,
}) => {
  await grid.open(
    {},
    `CREATE TABLE $t (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text, n numeric, r real, f float8,
       at timestamptz, tags text[], doc json, span interval, bytes bytea, code char(4), touched int DEFAULT 0,
       twice numeric GENERATED ALWAYS AS (n * 2) STORED);
     CREATE FUNCTION $t_touch() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.touched = OLD.touched + 1; RETURN NEW; END';
     CREATE TRIGGER touch BEFORE UPDATE ON $t FOR EACH ROW EXECUTE FUNCTION $t_touch();
     INSERT INTO $t VALUES (DEFAULT, 'old', 1.50, 0.1, 'NaN', '2026-01-04 09:27:06.000001Z', '{a,NULL}',
       '{"b":  12345678901234567890}', '1 day', 'hi', 'ab')`,
  );
  const row = "SELECT (name, n, r, f, at, tags, doc, span, bytes, code)::text FROM $t";
  const before = Object.values((await grid.sql(row))[0]);
  await grid.cell(1, "name").click();
  await page.keyboard.type("new\n");
  await grid.row(1).getByLabel("Row menu").click();
  await grid.choose("Delete");
  await expect(grid.dialog).toContainText("under new keys");
  await grid.press("Delete");
  await expect(grid.count).toHaveText("0 rows");
  await expect(grid.dialog).toBeHidden();
  await grid.keys("Control+z", "Control+z");
  await grid.stored(row, before);
  await grid.keys("Control+y", "Control+y");
  await expect(grid.count).toHaveText("0 rows");

  // What a trigger does in the user's own edits is nobody else's change.
  await grid.press("Add row");
  await grid.press("Save");
  await grid.cell(3, "name").click();
  await page.keyboard.type("edited\n");
  await grid.keys("Control+z", "Control+z");
  await expect(grid.count).toHaveText("0 rows");
});

test("clearing a column asks with the count, and past 10,000 rows warns that it cannot be undone", async ({ grid }) => {
  await grid.open(
    {},
    "CREATE TABLE $t AS SELECT n AS id, 'x' AS a, n AS b FROM generate_series(1, 10001) n; ALTER TABLE $t ADD PRIMARY KEY (id)",
  );
  await grid.cell(2, "b").click();
  await grid.keys("Control+Shift+ArrowDown", "Delete");
  await expect(grid.dialog).toContainText("Empty 10,000 cells?You can undo this.");
  await grid.keys("Enter");
  await expect(grid.dialog).toBeHidden();
  await grid.stored("SELECT count(b)::int FROM $t", [10_001]);
  await expect(grid.root).toBeFocused();
  await grid.keys("Delete");
  await grid.press("Empty");
  await expect(grid.toast).toContainText("Changed 10,000 cells", { timeout: 30_000 });
  await grid.press("Undo");
  await expect(grid.toast).toHaveText("Undone: 10,000 cells.", { timeout: 30_000 });
  await grid.stored("SELECT count(*)::int FROM $t WHERE b = id", [10_001]);

  await grid.cell(10_001, "a").click();
  await grid.keys("Control+Shift+ArrowUp", "Delete");
  await expect(grid.dialog).toContainText("Empty 10,001 cells?This cannot be undone.");
  await grid.press("Empty");
  await grid.stored("SELECT count(a)::int FROM $t", [0]);
});

test("each table keeps its own history while another is open", async ({ grid, page }) => {
  await grid.open();
  const before = await digest(grid);
  await grid.row(1).getByLabel("Row menu").click();
  await grid.choose("Delete");
  await grid.press("Delete");
  await expect(grid.count).toHaveText("299 rows");
  await grid.visit("orders");
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  await grid.visit(grid.table);
  await grid.press("Undo");
  await expect.poll(() => digest(grid)).toBe(before);
  await expect(grid.toast).toHaveText("Undone: 1 row put back.");
  await grid.visit("orders");
  await page.goBack();
  await expect(grid.count).toHaveText("300 rows");
  await grid.press("Redo");
  await expect(grid.count).toHaveText("299 rows");
});
