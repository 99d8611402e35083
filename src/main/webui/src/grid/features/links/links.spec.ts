import { expect, test } from "../../../../e2e/fixtures.js";
import { SHOP } from "../../../../e2e/shop.js";

test("a key shows its parent's title, live, and sorts, filters, groups and exports by it", async ({ grid }) => {
  await grid.open({}, SHOP);
  await expect(grid.cell(3, "buyer")).toHaveText("<b>Ann</b>");
  await expect(grid.cell(2, "buyer").getByRole("link")).toHaveAttribute("title", "2");
  await grid.sql("UPDATE $t_people SET name = 'Ann Cole' WHERE id = 3");
  await expect(grid.cell(3, "buyer")).toHaveText("Ann Cole");

  await grid.header("buyer").click();
  await expect(grid.cells("id")).toHaveText(["3", "2", "1", "4", "5", "6"]);
  for (const [search, ids] of [
    ["brandt", ["2"]],
    ["buyer:zoe*", ["1", "4", "5"]],
    ["buyer:3", ["3"]],
  ] as const) {
    await grid.search.fill(search);
    await expect(grid.cells("id")).toHaveText(ids);
  }
  expect(await grid.exported("More")).toMatch(/\n3,3,Ann Cole,ES,/);
  await grid.search.fill("");
  await grid.search.blur();
  await grid.menu("buyer", "Filter");
  await grid.dialog.getByRole("checkbox", { name: "Zoe Adams" }).check();
  await expect(grid.count).toHaveText("3 of 6");
  await grid.press("Clear");
  await grid.press("Done");
  await grid.menu("buyer", "Group by this");
  await expect(grid.root.locator(".lg-body [role=row]")).toHaveText([
    /Ann Cole/,
    /Mia Brandt/,
    /Zoe Adams.*3/,
    /null/i,
  ]);
});

test("a title leads to its row and the related rows, where a new one is linked", async ({ grid, page }) => {
  await grid.open({}, SHOP);
  await grid.cell(1, "buyer").getByRole("link").click();
  const sheet = page.getByRole("dialog", { name: /Zoe Adams/ });
  const amounts = sheet.locator(".lg-body [data-key] [data-column=amount]");
  await expect(amounts).toHaveText(["10", "40", "50"]);
  await expect(sheet.getByRole("tab")).toHaveText(`${grid.table} 3`);
  await grid.accessible();

  await sheet.getByRole("button", { name: "Add row" }).click();
  await page.getByRole("dialog", { name: "Add row" }).getByLabel("amount", { exact: true }).fill("7");
  await grid.keys("Enter");
  await grid.stored("SELECT buyer, amount FROM $t WHERE id = 100", [1, 7]);
  await amounts.first().dblclick();
  await grid.type("11\n");
  await grid.sql("DELETE FROM $t WHERE id IN (4, 5)");
  await expect(amounts).toHaveText(["11", "7"]);
  await expect(sheet.getByRole("tab")).toHaveText(`${grid.table} 2`);

  await page.goBack();
  await expect(grid.cells("id")).toHaveText(["1", "2", "3", "6", "100"]);
  await grid.cell(2, "id").click();
  await grid.keys("ArrowRight", "Control+Enter");
  await expect(page.getByRole("dialog", { name: /Mia Brandt/ })).toBeVisible();

  await page.goBack();
  await grid.sql("DELETE FROM $t_lines WHERE sale = 2");
  await grid.row(2).getByLabel("Open with its related rows").click();
  await expect(grid.dialog.getByRole("tab")).toHaveText([`${grid.table}_notes 1`, `${grid.table}_lines 0`]);
  await expect(grid.dialog.getByRole("tabpanel")).toContainText("Call first");
});

test("a parent is picked or pasted by name, and a name that fits none or several is refused", async ({
  grid,
  page,
}) => {
  await grid.open({}, `${SHOP}; INSERT INTO $t_people SELECT n, 'Person ' || n FROM generate_series(10, 3000) n`);
  const buyers = (ids: unknown[]) => grid.stored("SELECT array_agg(buyer ORDER BY id) FROM $t", [ids]);
  const options = page.getByRole("listbox").getByRole("option");
  await grid.cell(1, "id").click();
  await grid.keys("ArrowRight");
  await grid.type("twin");
  await expect(options).toHaveText(["Sam Twin 4", "Sam Twin 5"]);
  await grid.accessible();
  await grid.keys("ArrowDown", "Enter");
  // Enter comes before the options do.
  await grid.type("person 2999\n");
  await buyers([5, 2999, 3, 1, 1, null]);

  await grid.paste("mia brandt\n4");
  await buyers([5, 2999, 2, 4, 1, null]);
  await grid.paste("Sam Twin\nZoe Adams");
  await expect(grid.toast).toContainText("Several rows");
  await grid.paste("Nobody");
  await expect(grid.toast).toContainText("is named “Nobody”");
  await buyers([5, 2999, 2, 4, 1, null]);

  await grid.press("Add row");
  await grid.dialog.getByRole("combobox", { name: "buyer" }).fill("bra");
  await options.filter({ hasText: "Mia Brandt" }).click();
  await grid.press("Save");
  await buyers([5, 2999, 2, 4, 1, null, 2]);

  for (const id of [5, 6]) await grid.row(id).getByRole("checkbox").click();
  await grid.press("Edit");
  await grid.dialog.getByRole("combobox", { name: "buyer" }).fill("person 77");
  await options.filter({ hasText: /^Person 77 / }).click();
  await grid.dialog.locator("[type=submit]").click();
  await buyers([5, 2999, 2, 4, 77, 77, 2]);
});

test("a delete says what it cascades to, and what blocks it", async ({ grid }) => {
  await grid.open({}, SHOP);
  await grid.cell(1, "id").click({ button: "right" });
  await grid.choose("Delete");
  await expect(grid.dialog.getByRole("status")).toHaveText(`This also deletes:2 rows of ${grid.table}_lines`);
  await grid.press("Cancel");
  for (const id of [1, 2]) await grid.row(id).getByRole("checkbox").click();
  await grid.press("Delete");
  await expect(grid.dialog.getByRole("listitem")).toHaveText([
    `1 row of ${grid.table}_notes`,
    `3 rows of ${grid.table}_lines`,
  ]);
  await expect(grid.dialog).toContainText("blocks the delete");
});

test("Enter takes the same parent whether or not the options have come", async ({ grid, page }) => {
  await grid.open({}, `${SHOP}; INSERT INTO $t_people VALUES (6, '2 Hats'), (7, 'Mia Brandt-Cole')`);
  const buyers = (ids: unknown[]) => grid.stored("SELECT array_agg(buyer ORDER BY id) FROM $t WHERE id <= 2", [ids]);
  const options = page.getByRole("listbox").getByRole("option");
  await grid.cell(1, "id").click();
  await grid.keys("ArrowRight");
  await grid.type("2");
  await expect(options).toHaveText(["Mia Brandt 2", "2 Hats 6"]);
  await expect(options.first()).toHaveAttribute("aria-selected", "true");
  await grid.keys("Enter");
  await buyers([2, 2]);

  await grid.type("Sam Twin");
  await expect(options).toHaveText(["Sam Twin 4", "Sam Twin 5"]);
  await grid.keys("Enter");
  await expect(page.getByText("Several rows")).toBeVisible();
  await grid.keys("Escape");

  await grid.row(2).getByRole("checkbox").click();
  await grid.press("Edit");
  await grid.dialog.getByRole("combobox", { name: "buyer" }).fill("Mia Brandt");
  await expect(options).toHaveText(["Mia Brandt 2", "Mia Brandt-Cole 7"]);
  await grid.keys("ArrowDown", "Control+Enter", "Control+Enter");
  await buyers([2, 7]);
});

test("undo waits for a typed parent, and takes out no row that others would go with", async ({ grid, page }) => {
  await grid.open({}, SHOP);
  await grid.press("Add row");
  await grid.dialog.getByLabel("amount", { exact: true }).fill("7");
  await grid.keys("Enter");
  await grid.stored("SELECT amount FROM $t WHERE id = 100", [7]);
  await grid.sql("INSERT INTO $t_lines VALUES (9, 100, 1, 1)");

  let answer = () => {};
  const held = new Promise<void>((resolve) => {
    answer = resolve;
  });
  await page.route(`**/${grid.table}_people/query`, (route) => held.then(() => route.continue()).catch(() => {}));
  await grid.cell(1, "id").click();
  await grid.keys("ArrowRight");
  await grid.type("Mia Brandt\n");
  await grid.keys("Control+z");
  answer();
  await expect(grid.toast.filter({ hasText: "buyer" })).toBeVisible();
  await grid.stored("SELECT buyer FROM $t WHERE id = 1", [1]);

  await grid.keys("Control+z");
  await expect(grid.toast.filter({ hasText: `rows of ${grid.table}_lines` })).toBeVisible();
  await grid.stored("SELECT count(*)::int FROM $t_lines WHERE sale = 100", [1]);
});

test("the related rows of a tree are its children alone", async ({ grid }) => {
  await grid.open(
    { parentColumn: "boss" },
    `CREATE TABLE $t (id integer PRIMARY KEY, name text, boss integer REFERENCES $t);
     INSERT INTO $t VALUES (1, 'Top', NULL), (2, 'Middle', 1), (3, 'Low', 2)`,
  );
  await grid.row(1).getByLabel("Open with its related rows").click();
  await expect(grid.dialog.locator(".lg-body [data-key] [data-column=name]")).toHaveText(["Middle"]);
});
