import { expect, test } from "./fixtures.js";

test("a click cycles the sort, Shift adds one, and back undoes it", async ({ grid, page }) => {
  await grid.open();
  await grid.header("price").click();
  await expect(grid.announced).toHaveText("Sorted by price ascending");
  await grid.header("price").click();
  await expect(grid.cells("id").first()).toHaveText("300");
  await grid.header("country").click({ modifiers: ["Shift"] });
  await expect(grid.header("country")).toHaveText("country2");
  await grid.press(/^Sort/);
  await page.getByLabel("Reorder country").press("ArrowUp");
  await expect(grid.cells("id").first()).toHaveText("298");
  await grid.keys("Escape");
  await page.goBack();
  await page.goBack();
  await expect(grid.header("country")).toHaveText("country");
  await grid.header("price").click();
  await expect(grid.cells("id").first()).toHaveText("1");
});

test("search marks matches and faults, suggests, and remembers", async ({ grid, page }) => {
  await grid.open();
  await grid.search.fill("garcia");
  await grid.keys("Enter");
  await expect(page.locator("mark")).toHaveText(["García"]);
  await grid.search.fill("item contry:DE");
  await expect(page.getByRole("alert")).toContainText("country");
  await expect(page.locator("[data-fault]")).toHaveText("contry:DE");
  await grid.search.fill("cou");
  await grid.keys("ArrowDown", "Enter");
  await page.getByRole("option", { name: "ES 100" }).click();
  await expect(grid.count).toHaveText("100 of 300");
  await grid.search.fill("");
  await page.getByRole("option", { name: "garcia" }).click();
  await expect(grid.count).toHaveText("1 of 300");
  await grid.search.fill("nothing");
  await grid.press("Reset filters");
  await expect(grid.count).toHaveText("300 rows");
});

test("filters by type become chips that can be switched off", async ({ grid, page }) => {
  await grid.open();
  await grid.menu("price", "Filter");
  await expect(page.locator(".lg-histogram span").first()).toBeVisible();
  await grid.dialog.getByLabel("To", { exact: true }).fill("10,5");
  await expect(page.getByRole("alert")).toHaveText("“10,5” is not a number.");
  await grid.dialog.getByLabel("To", { exact: true }).fill("10.5");
  await grid.press("Done");
  await expect(grid.header("price").getByLabel("Filtered")).toBeVisible();
  await grid.menu("paid", "Filter");
  await page.getByRole("checkbox", { name: "Yes 5" }).check();
  await grid.sql("UPDATE $t SET paid = true WHERE id = 1");
  await expect(page.getByRole("checkbox", { name: "Yes 6" })).toBeChecked();
  await grid.press("Done");
  await page.getByLabel("Use price is at most 10.5").uncheck();
  await expect(grid.count).toHaveText("151 of 300");
  await grid.press("Reset all");
  await grid.sql("UPDATE $t SET day = current_date - 3 WHERE id = 7");
  await grid.press("Filter panel");
  await grid.press("Last 7 days");
  await expect(grid.cells("id")).toHaveText(["7"]);
});

test("the filter row and the builder combine conditions", async ({ grid, page }) => {
  await grid.open();
  await grid.press("Display");
  await page.getByLabel("Filter row").check();
  await grid.keys("Escape");
  await page.getByLabel("Filter name").fill("item 29");
  await expect(grid.count).toHaveText("11 of 300");
  await grid.press(/^Filter ?1$/);
  await grid.choose("Advanced filter");
  await page.getByLabel("Match", { exact: true }).selectOption("Any of these");
  await grid.dialog.getByRole("button", { name: "Group" }).click();
  await grid.press("Apply");
  await expect(page.getByRole("alert")).toContainText("Give each condition a value");
  await grid.dialog.getByLabel("To", { exact: true }).fill("4");
  await grid.press("Apply");
  await expect(grid.count).toHaveText("15 of 300");
});

test("columns resize, move, pin and hide, and stay so on the next visit", async ({ grid, page }) => {
  await grid.open({
    columns: {
      name: { width: 200, maxWidth: 400, group: ["A", "B"] },
      id: { hideable: false },
      price: { footer: "sum" },
    },
  });
  await expect(page.locator(".lg-header-groups")).toHaveText(["A", "B"]);
  await expect(page.locator(".lg-footer")).toContainText("45,180.00");
  const name = grid.header("name");
  const handle = await name.locator(".lg-resizer").boundingBox();
  await grid.drag(handle, handle && { ...handle, x: handle.x + 500 }, 3);
  await expect(name).toHaveCSS("width", "400px");
  await grid.keys("Escape");
  await page.mouse.up();
  await expect(name).toHaveCSS("width", "200px");
  await grid.keys("Alt+ArrowRight");
  await expect(name).toHaveCSS("width", "210px");
  await name.locator(".lg-resizer").dblclick();
  await expect(name).toHaveCSS("width", /^[6-9]\dpx/);
  await expect(name).not.toHaveAttribute("aria-sort");
  await grid.keys("Shift+ArrowRight");
  await grid.drag(await grid.header("price").boundingBox(), await grid.header("id").boundingBox(), 2);
  await page.mouse.up();
  await grid.menu("day", "Pin left");
  await grid.menu("parent", "Hide");
  await grid.press("Columns");
  await expect(grid.dialog.getByRole("checkbox", { name: "id", exact: true })).toBeDisabled();
  await page.goto(`${grid.url}/?table=${grid.table}`);
  await expect(grid.headers).toHaveText(["day", "price", "id", "country", "name", "paid"]);
});

test("a view is saved, renamed and deleted, and markup in its name is text", async ({ grid, page }) => {
  await grid.open();
  await grid.search.fill("garcia");
  await grid.press("Save as a new view");
  await page.getByLabel("Name", { exact: true }).fill("<b>Mine</b>");
  await grid.press("Save");
  await page.getByRole("tab", { name: "All rows" }).click();
  await expect(grid.count).toHaveText("300 rows");
  await page.getByRole("tab", { name: "<b>Mine</b>" }).click();
  await page.reload();
  await expect(grid.count).toHaveText("1 of 300");
  await grid.press("View menu");
  await grid.choose("Rename or share");
  await page.getByLabel("Name", { exact: true }).fill("Ours");
  await page.getByLabel("Share with everyone").check();
  await grid.press("Save");
  await expect.poll(() => grid.client.views(grid.table)).toMatchObject([{ name: "Ours", visibility: "shared" }]);
  await grid.press("View menu");
  await grid.choose("Delete");
  await grid.press("Delete");
  await expect(page.getByRole("tab")).toHaveText(["All rows"]);
});

test("a drag over the histogram sets a range, and its chip edits and removes it", async ({ grid, page }) => {
  await grid.open();
  await grid.menu("id", "Filter");
  const bars = page.locator(".lg-histogram > div");
  await bars.first().waitFor();
  await grid.drag(await bars.nth(1).boundingBox(), await bars.nth(3).boundingBox());
  await page.mouse.up();
  await expect(page.locator(".lg-histogram [data-on]")).toHaveCount(3);
  const from = await grid.dialog.getByLabel("From", { exact: true }).inputValue();
  await expect(grid.cells("id").first()).toHaveText(from);
  await grid.press("Done");
  await grid.press(/^id \d+ – \d+$/);
  await page.getByLabel("Operator").selectOption("is above");
  await grid.dialog.getByLabel("Value").fill("298");
  await expect(grid.cells("id")).toHaveText(["299", "300"]);
  await grid.press("Done");
  await grid.press("Remove id is above 298");
  await grid.menu("name", "Filter");
  await page.getByLabel("Operator").selectOption("starts with");
  await grid.dialog.getByLabel("Value").fill("garc");
  await expect(grid.announced).toHaveText("1 row matches");
  await page.getByLabel("Match case").check();
  await expect(page.getByText("No rows match")).toBeVisible();
});
