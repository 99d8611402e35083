import { expect, test } from "../../../../e2e/fixtures.js";

test("search highlights matches and errors, suggests values, and remembers recent searches", async ({ grid, page }) => {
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

test("search finds values as they are shown, and offers wildcards", async ({ grid, page }) => {
  await grid.open({
    columns: {
      name: { label: "Customer" },
      country: { format: { kind: "country" } },
      price: { format: { kind: "currency", currency: "USD", decimals: 0 } },
    },
  });
  for (const [search, count] of [
    ["germany", 100],
    ["country:(Spain OR ger*) paid:yes", 100],
    ["$25", 1],
    ["price:>$290 day:<10/22/2020", 6],
    ["Jan 4, 2020", 1],
  ] as const) {
    await grid.search.fill("");
    await expect(grid.count).toHaveText("300 rows");
    await grid.search.fill(search);
    await expect(grid.count, search).toHaveText(`${count} of 300`);
  }
  await grid.press("Save as a new view");
  await page.getByLabel("Name", { exact: true }).fill("Shown");
  await grid.press("Save");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Shown");
  await page.reload();
  await expect(grid.search).toHaveValue("Jan 4, 2020");

  await grid.search.fill("germany contry:DE");
  await expect(page.locator("[data-fault]")).toHaveText("contry:DE");
  await grid.search.fill("customer:garc");
  await grid.press("Search for customer:*garc*");
  await expect(grid.cells("name")).toHaveText(["García"]);
});
