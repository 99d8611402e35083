import { expect, test } from "../../../../e2e/fixtures.js";

test("views that do not fit go into a menu", async ({ grid, page }) => {
  await grid.create();
  for (let id = 1; id < 10; id++)
    await grid.client.createView(grid.table, {
      name: `A view with the long name ${id}`,
      builtIn: true,
      query: { search: `id:${id}` },
    });
  await page.goto(`${grid.url}/?table=${grid.table}`);
  await grid.press(/^\d more$/);
  await grid.choose("A view with the long name 9");
  await expect(grid.cells("id")).toHaveText(["9"]);
  await expect(page.getByRole("tab", { selected: true })).toHaveText("A view with the long name 9");
  await page.goBack();
  await expect(grid.count).toHaveText("300 rows");
  await page.goForward();
  await expect(grid.cells("id")).toHaveText(["9"]);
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
