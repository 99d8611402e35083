import { expect, test } from "../../../../e2e/fixtures.js";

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

  test("a column is resized by touch", async ({ grid, page }) => {
    await grid.open({ columns: { name: { width: 200 } } });
    const { x = 0, y = 0 } = (await grid.header("name").locator(".lg-resizer").boundingBox()) ?? {};
    const browser = await page.context().newCDPSession(page);
    await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: x + 4, y: y + 9 }] });
    await browser.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: x + 64, y: y + 9 }] });
    await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(grid.header("name")).toHaveCSS("width", "260px");
  });
});

test("with no settings, widths follow the content and addresses are links", async ({ grid, page }) => {
  await grid.open(
    {},
    `CREATE TABLE $t (id int PRIMARY KEY, code text, name text, contact text);
     INSERT INTO $t VALUES (1, 'AB', 'Cooperativa de Quesos Las Cabras, S.A.', 'a@example.com'),
       (2, 'C', 'see https://example.com', 'http://localhost/a?b'), (3, 'D', 'javascript:alert(1)', 'www.example.com')`,
  );
  const clipped = () =>
    page
      .locator(".lg-table .lg-text")
      .evaluateAll((all) => all.filter((text) => text.scrollWidth > text.clientWidth).length);
  await expect(grid.header("code")).toHaveCSS("width", /^\d\dpx/);
  expect(await clipped()).toBe(0);
  expect(page.url()).not.toContain("widths");
  expect(await grid.root.getByRole("link").evaluateAll((all) => all.map((link) => link.getAttribute("href")))).toEqual([
    "mailto:a@example.com",
    "http://localhost/a?b",
    "https://www.example.com",
  ]);
  await grid.cell(2, "contact").getByRole("link").dblclick();
  await expect(grid.cell(2, "contact").getByRole("textbox")).toBeFocused();
  expect(page.context().pages()).toHaveLength(1);
});
