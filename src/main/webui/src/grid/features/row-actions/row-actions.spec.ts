import { expect, test } from "../../../../e2e/fixtures.js";

test("rows have actions, details, previews and pins, and can be dragged", async ({ grid, page }) => {
  const when = { column: "paid", op: "eq", value: true } as const;
  await grid.open({
    orderColumn: "price",
    detail: ["day"],
    columns: { name: { preview: ["country"] } },
    actions: [{ label: "Invoice", url: "/i/{id}", when, disabledReason: "Unpaid" }],
  });
  await grid.cell(2, "name").hover();
  await expect(page.getByRole("tooltip")).toContainText("ES");
  await grid.row(1).getByLabel("Row menu").click();
  await expect(page.getByRole("menuitem", { name: "Invoice" })).toBeDisabled();
  await expect(page.getByText("Unpaid")).toBeVisible();
  await grid.choose("Pin to bottom");
  await expect(page.locator(".lg-foot")).toContainText("item 1");
  await grid.drag(await grid.row(3).getByLabel("Drag to reorder").boundingBox(), await grid.row(1).boundingBox());
  await page.mouse.up();
  await expect(grid.cells("id").first()).toHaveText("3");
  await grid.row(2).getByLabel("Details").click();
  await expect(page.locator(".lg-detail")).toHaveText("dayJan 2, 2020");
});

test("an inline action and a cell's link lead to their row, with its values encoded", async ({ grid, page }) => {
  await grid.open({
    columns: { country: { link: "?to={name}" } },
    actions: [{ label: "Find", url: `?table=${grid.table}&search={name}`, inline: true }],
  });
  await expect(grid.cell(2, "country").getByRole("link")).toHaveAttribute("href", "?to=Garc%C3%ADa");
  await grid.row(5).getByLabel("Row menu").click();
  await grid.choose("Pin to top");
  await grid.row(2).getByRole("button", { name: "Find" }).click();
  await expect(grid.count).toHaveText("1 of 300");
  await expect(page.locator(".lg-head")).toContainText("item 5");
});
