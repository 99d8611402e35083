import { expect, test } from "./fixtures.js";

const WIDE = `
  CREATE TABLE $t AS SELECT n AS id, ${Array.from({ length: 60 }, (_, index) => `repeat('long text ', 9) AS c${index}`)}
  FROM generate_series(1, 30) n; ALTER TABLE $t ADD PRIMARY KEY (id)`;

test("of many columns only those on screen are drawn, and frozen and pinned ones stay", async ({ grid }) => {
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

test("columns fit the window or their content and reset, within their limits and locks", async ({ grid, page }) => {
  const locked = { resizable: false, sortable: false, filterable: false, pinnable: false, width: 120 };
  await grid.open({ columns: { name: { minWidth: 150 }, country: locked } });
  const end = async () => {
    const box = await grid.header("parent").boundingBox();
    return box && Math.round(box.x + box.width);
  };
  const usual = await end();
  await grid.press("Columns");
  await grid.press("Fit to window");
  await expect.poll(end).toBe((await page.locator(".lg-header .lg-actions").boundingBox())?.x);
  await grid.press("Fit to content");
  await expect(grid.header("name")).toHaveCSS("width", "150px");
  await expect(grid.header("country")).toHaveCSS("width", "120px");
  await grid.dialog.getByRole("checkbox", { name: "day" }).uncheck();
  await page.getByLabel("Reorder paid").press("ArrowUp");
  await expect(grid.headers).toHaveText(["id", "name", "country", "paid", "price", "parent"]);
  await grid.press("Reset columns");
  await expect.poll(end).toBe(usual);
  await grid.keys("Escape");
  await grid.header("country").click();
  await grid.keys("Alt+ArrowDown");
  for (const name of ["Sort ascending", "Filter", "Pin left", "Fit to content"])
    await expect(page.getByRole("menuitem", { name })).toBeDisabled();
  await expect(grid.header("country")).not.toHaveAttribute("aria-sort");
});

test.describe(() => {
  test.use({ hasTouch: true });

  test("a finger resizes a column", async ({ grid, page }) => {
    await grid.open({ columns: { name: { width: 200 } } });
    const { x = 0, y = 0 } = (await grid.header("name").locator(".lg-resizer").boundingBox()) ?? {};
    const browser = await page.context().newCDPSession(page);
    await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: x + 4, y: y + 9 }] });
    await browser.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: x + 64, y: y + 9 }] });
    await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(grid.header("name")).toHaveCSS("width", "260px");
  });
});
