import { expect, test } from "../../e2e/fixtures.js";

test("Arabic runs right to left, and cards fit a phone", async ({ grid, page }) => {
  await grid.open();
  await grid.press("Display");
  await page.getByLabel("Compact").check();
  await expect(grid.row(1)).toHaveCSS("height", "28px");
  await grid.keys("Escape");
  await page.getByLabel("Language").selectOption("العربية");
  await grid.cell(1, "id").click();
  await grid.keys("ArrowLeft");
  await expect(grid.cell(1, "name")).toHaveAttribute("data-active");
  await page.setViewportSize({ width: 390, height: 760 });
  await grid.press("المظهر");
  await page.getByLabel("بطاقات").check();
  await grid.keys("Escape");
  await expect(page.getByRole("article").nth(1)).toContainText("García");
  await expect(page.getByRole("article").first()).toBeInViewport({ ratio: 1 });
});

for (const theme of ["Light", "Dark"]) {
  test(`axe finds nothing in the ${theme} theme`, async ({ grid, page }) => {
    await grid.open({
      pageSize: 4,
      detail: ["day"],
      columns: { price: { footer: "sum", group: "Money" }, country: { options: [{ value: "DE", color: "yellow" }] } },
    });
    await page.getByLabel("Theme").selectOption(theme);
    await expect(grid.row(1)).toHaveCSS(
      "background-color",
      theme === "Dark" ? "rgb(21, 23, 28)" : "rgb(255, 255, 255)",
    );
    await grid.row(1).getByRole("checkbox").click();
    await grid.press("Filter panel");
    await grid.accessible();
    await grid.menu("paid", "Group by this");
    await grid.press("Expand all");
    await grid.accessible();
    await grid.press("Add row");
    await grid.accessible();
  });
}

test("a skip link leads to the grid, ? lists the keys, and errors are in the page's language", async ({
  grid,
  page,
}) => {
  await grid.open();
  await grid.keys("Tab");
  await expect(page.getByRole("link", { name: "Skip to the grid" })).toBeInViewport();
  await grid.keys("Enter");
  await expect(grid.root).toBeFocused();
  await grid.keys("?");
  await expect(grid.dialog).toContainText("Fill downCtrl+D");
  await grid.accessible();
  await grid.keys("Escape");

  await page.getByLabel("Language").selectOption("العربية");
  await grid.cell(1, "price").click();
  await page.keyboard.type("1.005\n");
  await expect(page.getByRole("alert")).toHaveText(/^القيمة لا تناسب عمودها[^a-z]*\(price\)$/);
});
