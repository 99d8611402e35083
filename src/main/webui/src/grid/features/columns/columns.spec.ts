import { expect, test } from "../../../../e2e/fixtures.js";

const WIDE = `
  CREATE TABLE $t AS SELECT n AS id, ${Array.from({ length: 60 }, (_, index) => `repeat('long text ', 9) AS c${index}`)}
  FROM generate_series(1, 30) n; ALTER TABLE $t ADD PRIMARY KEY (id)`;

test("only the columns on screen are rendered, and pinned ones stay while scrolling", async ({ grid }) => {
  await grid.open({}, WIDE);
  await expect(grid.cell(1, "c0").locator("bdi")).toHaveCSS("text-overflow", "ellipsis");
  await grid.menu("c0", "Freeze up to here");
  await grid.menu("c1", "Pin right");
  await grid.root.evaluate((element) => element.scrollTo({ left: element.scrollWidth }));
  await expect(grid.cell(1, "c59")).toBeInViewport();
  for (const column of ["id", "c0", "c1"]) await expect(grid.cell(1, column)).toBeInViewport({ ratio: 1 });
  await expect(grid.header("c9")).toHaveCount(0);
  expect(await grid.headers.count()).toBeLessThan(16);
  await expect(grid.root).toHaveAttribute("aria-colcount", "63");
  await expect(grid.headers.last()).toHaveText("c1");
  await grid.menu("c1", "Unpin");
  await expect(grid.headers.last()).toHaveText("c59");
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

test("frozen columns stay pinned as far as they fit, and can all be unfrozen at once", async ({ grid, page }) => {
  const wide = { width: 400 };
  await grid.open({ columns: { name: wide, country: wide, price: wide, day: wide } });
  await grid.menu("price", "Freeze up to here");
  await expect(grid.toast).toContainText("Not all of these columns fit");
  await expect(page.locator(".lg-header [data-column][data-pin]")).toHaveText(["id", "name", "country"]);
  await grid.menu("name", "Unfreeze all");
  await expect(page.locator(".lg-header [data-column][data-pin]")).toHaveCount(0);
});
