import { expect, test } from "../../../../e2e/fixtures.js";
import { SHOP } from "../../../../e2e/shop.js";

test("a look-up and a roll-up need no typing, are live, and go into the URL and a view", async ({ grid, page }) => {
  await grid.open({}, SHOP);
  await grid.press("Add column");
  await grid.select("Column", "city");
  await expect(grid.dialog.getByRole("cell").first()).toHaveText("Oslo");
  await grid.press("Add");
  await grid.press("Add column");
  await grid.dialog.getByLabel("Roll-up").check();
  await grid.select("Calculate", "Sum");
  await grid.select("Multiplied by", "price");
  // A look at the formula loses no choice.
  await grid.press("Edit as a formula");
  await grid.dialog.getByLabel("Roll-up").check();
  await expect(grid.dialog.getByRole("cell").first()).toHaveText("33.00");
  await grid.accessible();
  await grid.press("Add");

  const total = "Sum of units × price";
  await expect(grid.cell(1, total)).toHaveText("33.00");
  await page.reload();
  await expect(grid.cell(2, "buyer city")).toHaveText("Bonn");
  await grid.sql("UPDATE $t_lines SET units = 4 WHERE id = 1");
  await expect(grid.cell(1, total)).toHaveText("36.00");
  await grid.press("Save as a new view");
  await page.getByLabel("Name", { exact: true }).fill("Totals");
  await grid.press("Save");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Totals");
  const [view] = await grid.client.views(grid.table);
  expect(view?.query.computed).toEqual({
    "buyer city": "buyer.city",
    [total]: `sum(${grid.table}_lines.units * ${grid.table}_lines.price)`,
  });
});

test("a formula is completed, checked, renamed, saved for everyone and removed", async ({ grid, page }) => {
  await grid.open({}, SHOP);
  await grid.press("Add column");
  await grid.dialog.getByRole("radio", { name: "Formula" }).check();
  const formula = grid.dialog.getByRole("textbox", { name: "Formula" });
  await formula.fill("amount + amuont");
  await expect(grid.dialog.locator("[data-fault]")).toHaveText("amuont");
  await expect(page.getByRole("button", { name: "Add", exact: true })).toBeDisabled();
  await formula.fill("");
  await grid.type("length(buyer.ci");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["city text"]);
  await grid.accessible();
  await grid.type("\t) * amount");
  await expect(formula).toHaveValue("length(buyer.city) * amount");
  await grid.dialog.getByRole("textbox", { name: "Name" }).fill("Score");
  await grid.press("Add");
  await grid.menu("Score", "Sort descending");
  await expect(grid.cells("Score")).toContainText(["200", "160", "120", "80", "40"]);

  await grid.menu("Score", "Edit column");
  await grid.dialog.getByLabel("Name").fill("Points");
  await grid.dialog.getByLabel("Save for everyone").check();
  await grid.press("Save");
  await expect(grid.header("Points")).toHaveAttribute("aria-sort", "descending");
  expect((await grid.client.query(grid.table, { limit: 1 })).rows[0]?.data?.Points).toBe("40");
  await grid.menu("Points", "Remove column");
  await grid.press("Remove column");
  await expect(grid.headers).toHaveText(["id", "buyer", "country", "day", "amount"]);
  await expect(grid.cell(1, "amount")).toHaveText("10");
});

test("a column whose formula no longer fits is taken out, and its formula is shown", async ({ grid, page }) => {
  await grid.create({}, SHOP);
  const state = { table: grid.table, computed: '{"twice": "amount * 2"}', sort: '[{"id": "twice", "desc": true}]' };
  await page.goto(`${grid.url}/?${new URLSearchParams(state)}`);
  await expect(grid.cells("twice").first()).toHaveText("120");
  await grid.sql("ALTER TABLE $t DROP amount");
  await expect(page.locator(".lg-toast", { hasText: "amount * 2" })).toBeVisible();
  await expect(grid.cells("id")).toHaveText(["1", "2", "3", "4", "5", "6"]);
});

test("dates are grouped by a period", async ({ grid, page }) => {
  await grid.open({}, SHOP);
  const groups = grid.root.locator(".lg-body [role=row]");
  await grid.menu("day", "Group by period");
  await grid.choose("Month");
  await expect(groups).toHaveText([/Jan 2024.*3/, /Mar 2024.*1/, /Apr 2024.*2/]);
  await page.getByLabel("Period of day").selectOption("Quarter");
  await page.reload();
  await expect(groups).toHaveText([/Q1 2024.*4/, /Q2 2024.*2/]);
});

test("saving a column for everyone drops no setting that is out of use", async ({ grid }) => {
  await grid.open({ computed: { city: "buyer.city" } }, SHOP);
  await grid.sql("ALTER TABLE $t_people RENAME city TO town");
  await expect(grid.header("city")).toBeHidden();
  await grid.press("Add column");
  await grid.dialog.getByRole("radio", { name: "Formula" }).check();
  await grid.dialog.getByRole("textbox", { name: "Formula" }).fill("amount * 2");
  await grid.dialog.getByLabel("Save for everyone").check();
  await grid.press("Add");
  await expect(grid.dialog).toContainText("out of use");
  await grid.press("Cancel");
  await grid.sql("ALTER TABLE $t_people RENAME town TO city");
  await expect
    .poll(async () => (await grid.client.table(grid.table)).settings.computed)
    .toEqual({ city: "buyer.city" });
});
