import { expect, test } from "./fixtures.js";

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

test("pages have a range, a total of their own, and a size that fits", async ({ grid, page }) => {
  await grid.open({ pageSize: 50, columns: { price: { footer: "sum", footerScope: "page" } } });
  await expect(page.getByText("1–50 of 300")).toBeVisible();
  await expect(page.locator(".lg-footer")).toContainText("1,280.00");
  await grid.press("Last page");
  await expect(grid.cells("id").first()).toHaveText("251");
  await expect(grid.announced).toHaveText("Page 6 of 6");
  await page.getByLabel("Rows per page").selectOption("Fit to height");
  await expect(page.getByText(/^1–1\d of 300/)).toBeVisible();
  await expect(grid.cells("id").last()).toBeInViewport({ ratio: 0.9 });
});

test("changes flash, wait while paused, and come after a lost connection", async ({ grid, page }) => {
  let cut = async () => {};
  let down = false;
  await page.routeWebSocket(/live/, (socket) => {
    if (down) return socket.close();
    socket.connectToServer();
    cut = () => socket.close();
  });
  await grid.open();
  await grid.sql("UPDATE $t SET name = 'new' WHERE id = 1");
  await expect(grid.cell(1, "name")).toHaveText("new");
  await expect(grid.cell(1, "name")).toHaveCSS("animation-name", /flash/);
  await expect(grid.cell(1, "price")).toHaveCSS("animation-name", "none");
  await grid.row(1).getByRole("checkbox").click();
  await grid.press("Pause updates");
  await grid.sql("DELETE FROM $t WHERE id = 1");
  await expect(page.getByText("0 selected")).toBeVisible();
  await expect(grid.row(1)).toBeVisible();
  await grid.press("Resume updates");
  await expect(grid.row(1)).toBeHidden();
  down = true;
  await cut();
  await expect(page.getByText("Reconnecting")).toBeVisible();
  await grid.sql("UPDATE $t SET name = 'back' WHERE id = 3");
  down = false;
  await expect(grid.cell(3, "name")).toHaveText("back");
});

test("a late answer to an earlier search is never shown", async ({ grid, page }) => {
  const held: string[] = [];
  await page.routeWebSocket(/live/, (socket) => {
    socket.connectToServer().onMessage((message) => {
      const { total } = JSON.parse(String(message));
      if (total === 100 || (held.length > 0 && total !== 1)) return held.push(String(message));
      socket.send(message);
      for (const late of held.splice(0)) socket.send(late);
    });
  });
  await grid.open();
  await grid.search.fill("country:DE");
  await expect.poll(() => held.length).toBeGreaterThan(0);
  await grid.search.fill("garcia");
  await expect(grid.count).toHaveText("1 of 300");
  await grid.sql("UPDATE $t SET price = 7 WHERE id = 2");
  await expect(grid.cells("price")).toHaveText(["7.00"]);
});

test("groups open and close with their totals, and a tree nests", async ({ grid, page }) => {
  await grid.open({ parentColumn: "parent", columns: { price: { footer: "sum" } } });
  await expect(grid.cells("id")).toHaveText(["1", "2", "3"]);
  await grid.press("Expand");
  await expect(grid.row(4)).toHaveAttribute("aria-level", "2");
  await grid.drag(await grid.header("country").boundingBox(), await page.getByText("Drag a column here").boundingBox());
  await page.mouse.up();
  const groups = page.locator(".lg-group");
  await expect(groups).toHaveText([/DE 100.*14,960.00/, /ES 100/, /null 100/]);
  await grid.press("Expand all");
  await expect(grid.row(1)).toBeVisible();
  await groups.first().click();
  await expect(grid.cells("id").first()).toHaveText("2");
  await grid.press("Collapse all");
  await expect(groups).toHaveCount(3);
});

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

test("groups are chosen by keyboard, with footers and a total of the user's choice", async ({ grid, page }) => {
  await grid.open();
  await grid.search.fill("id:<=4");
  await grid.menu("price", "Total");
  await grid.choose("Max");
  await expect(page.locator(".lg-footer")).toContainText("Max 4.10");
  await grid.press("Group");
  await page.getByLabel("Group by…").selectOption("paid");
  await page.getByLabel("Totals under each group").check();
  await grid.keys("Escape");
  await grid.root.press("Control+Home");
  await grid.keys("Enter");
  await expect(page.locator(".lg-body > .lg-row")).toHaveText([
    /paid No 2.*Max 3.10/,
    /item 1/,
    /item 3/,
    /Total No 2.*Max 3.10/,
    /paid Yes 2.*Max 4.10/,
    /Total Yes/,
  ]);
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
