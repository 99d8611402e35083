import { expect, test } from "../../../../e2e/fixtures.js";

test("rows are numbered and striped, and light up under the pointer", async ({ grid, page }) => {
  await grid.open({ sort: [{ id: "id", desc: true }] });
  const fill = (id: number) => grid.row(id).evaluate((row) => getComputedStyle(row).backgroundColor);
  await expect(grid.row(299).locator(".lg-number")).toHaveText("2");
  const plain = await fill(299);
  await grid.press("Display");
  await page.getByLabel("Stripes").check();
  await page.getByLabel("Row numbers").uncheck();
  await page.getByLabel("Comfortable").check();
  await grid.keys("Escape");
  await expect(grid.row(299)).toHaveCSS("height", "46px");
  await expect(grid.row(299).locator(".lg-number")).toHaveText("");
  expect([(await fill(299)) === plain, (await fill(298)) === plain]).toEqual([false, true]);
  await grid.cell(298, "name").hover();
  await expect(grid.row(298)).not.toHaveCSS("background-color", plain);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(grid.row(300)).toHaveCSS("background-color", "rgb(21, 23, 28)");
});

test("the last of a million rows is reached by scrollbar and by keyboard", async ({ grid, page }) => {
  await grid.open(
    {},
    "CREATE TABLE $t AS SELECT generate_series(1, 1000000) AS id; ALTER TABLE $t ADD PRIMARY KEY (id)",
  );
  await grid.root.evaluate((element) => {
    element.scrollTop = element.scrollHeight;
  });
  await expect(grid.row(1_000_000)).toBeInViewport({ ratio: 0.9 });
  await expect(grid.row(1_000_000)).toHaveAttribute("aria-rowindex", "1000001");
  await expect(grid.header("id")).toBeInViewport();
  expect(await page.getByRole("row").count()).toBeLessThan(100);
  await grid.root.press("Control+Home");
  await expect(grid.row(1)).toBeInViewport();
  await grid.keys("Control+End");
  await expect(grid.row(1_000_000)).toBeInViewport({ ratio: 0.9 });
});
