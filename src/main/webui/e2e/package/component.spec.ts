import type { Slice } from "../../src/client/index.js";
import { expect, test } from "../fixtures.js";
import { SHOP } from "../shop.js";
import { addressOf } from "./app.js";
import { HOSTILE, looks } from "./styles.js";

test("the client follows a query from Node", async ({ grid }) => {
  await grid.create();
  let latest: Slice | undefined;
  const subscription = grid.client.subscribe({ table: grid.table, query: { limit: 2 } }, ({ data }) => {
    latest = data;
  });
  await expect.poll(() => latest?.total).toBe(300);
  await grid.client.delete(grid.table, "1");
  await expect.poll(() => latest?.rows.map(({ id }) => id)).toEqual(["2", "3"]);
  subscription.close();
});

test("shows a live grid, and leaves the host's styles alone", async ({ grid, page }) => {
  await grid.create();
  await page.goto(addressOf("index.html", grid));
  await expect(grid.count).toHaveText("300 rows");
  await grid.sql("UPDATE $t SET name = 'live' WHERE id = 2");
  await expect(grid.cell(2, "name")).toHaveText("live");
  await expect(page.getByRole("button", { name: "Add row" })).toHaveCSS("height", "28px");
  await expect(page.getByRole("button", { name: "Host" })).toHaveCSS("border-top-width", "2px");
});

test("follows a link in its own place, and loads the chart's code", async ({ grid, page }) => {
  await grid.create({}, SHOP);
  await page.goto(addressOf("index.html", grid));
  await grid.search.fill("country:ES");
  await expect(grid.count).toHaveText("2 of 6");
  await grid.cell(4, "buyer").getByRole("link").click();
  await expect(page.getByRole("dialog", { name: /Zoe Adams/ })).toContainText("Oslo");
  await grid.press("Done");
  await grid.press(`Back to ${grid.table}`);
  await expect(grid.root).toBeFocused();
  await grid.press("Chart");
  await expect(page.getByRole("figure").locator("canvas")).toBeVisible();
  await expect(grid.count).toHaveText("2 of 6");
});

test("takes the host's state, renderers and actions, and calls it back", async ({ grid, page }) => {
  await grid.create();
  const [request] = await Promise.all([
    page.waitForRequest(`${grid.url}/api/tables/*`),
    page.goto(addressOf("options.html", grid)),
  ]);
  expect(request.headers().authorization).toBe("Bearer from-the-host");
  await expect(page.locator("#hook")).toHaveText("300");
  await expect(page.getByRole("grid", { name: "Our items" })).toBeVisible();
  await expect(grid.cells("twice").first()).toHaveText("598");
  await expect(grid.row(296)).toContainText(/item 296!.*yep/);
  await expect(grid.header("day")).toHaveText("#When");
  await expect(page.getByRole("button", { name: "New", exact: true })).toHaveCSS("background-color", "rgb(1, 2, 3)");
  await expect(page.getByRole("tab").or(page.getByRole("button", { name: "Group" }))).toHaveCount(0);
  await expect(grid.row(299).getByLabel("Ship")).toHaveAttribute("title", "Unpaid");

  for (const [control, heard] of [
    [grid.cell(296, "price"), "click 296"],
    [grid.cell(296, "day").getByRole("link"), "link /days/2020-10-22"],
    [grid.row(296).getByLabel("Ship"), "ship 296"],
    [grid.row(296).getByRole("checkbox"), "select 296"],
    [page.getByRole("button", { name: "Print" }), "print 1"],
  ] as const) {
    await control.click();
    await expect(page.locator("output")).toHaveText(heard);
  }
  // The host draws again on this click, with new objects for all its props.
  await grid.cell(293, "price").click();
  await expect(page.locator("output")).toHaveText("click 293");
  await expect(grid.cell(293, "price")).toHaveAttribute("data-active");
  await grid.row(296).getByLabel("Details").click();
  await expect(page.getByText("Detail 296")).toBeVisible();
  await grid.menu("name", "Filter");
  await grid.press("Only empty");
  await grid.press("Done");
  await grid.press("Start over");
  await expect(grid.count).toHaveText("300 rows");
  await grid.press("As cards");
  await expect(page.getByRole("article").first()).toHaveText("Card 300");
});

test("shares a provider's props and one socket among grids, whose undo is their own", async ({ grid, page }) => {
  await grid.create();
  const sockets: string[] = [];
  page.on("websocket", (socket) => sockets.push(socket.url()));
  await page.goto(addressOf("shared.html", grid));
  await expect(page.getByTitle("Item 2", { exact: true })).toHaveText([/García/, /García/]);
  await expect(page.getByRole("button", { name: /^(New|Own)$/ })).toHaveText(["New", "Own"]);
  await expect(grid.search).toHaveCount(1);
  await expect(page.getByRole("tab")).toHaveCount(0);
  expect(sockets).toHaveLength(1);

  for (const id of [1, 2]) {
    await grid
      .cell(id, "name")
      .nth(id - 1)
      .click();
    await page.keyboard.type("typed\n");
    await expect(grid.cell(id, "name")).toHaveText(["typed", "typed"]);
  }
  await grid.keys("Control+z");
  await expect(grid.cell(2, "name")).toHaveText(["García", "García"]);
  await expect(grid.cell(1, "name")).toHaveText(["typed", "typed"]);
});

test("tells the host when back and forward change the state that it controls", async ({ grid, page }) => {
  await grid.create();
  await page.goto(addressOf("options.html", grid));
  await grid.search.fill("id:<8");
  await expect(grid.count).toHaveText("7 of 300");
  await grid.header("price").click();
  await expect(grid.cells("id").first()).toHaveText("1");
  await grid.search.fill("id:<4");
  await expect(grid.count).toHaveText("3 of 300");
  await page.goBack();
  await expect(grid.count).toHaveText("7 of 300");
  await page.goForward();
  await expect(grid.count).toHaveText("3 of 300");
});

test("keeps a renderer's error inside the grid, and its state for a retry", async ({ grid, page }) => {
  await grid.create();
  await page.goto(addressOf("options.html", grid));
  await grid.row(296).getByRole("checkbox").check();
  await grid.sql("UPDATE $t SET name = NULL WHERE id = 299");
  await expect(page.getByRole("alert")).toContainText("length");
  await grid.sql("UPDATE $t SET name = 'mended' WHERE id = 299");
  // Nothing on screen tells when the mended row has arrived.
  await expect(async () => {
    if (await page.getByRole("alert").isVisible()) await grid.press("Retry");
    await expect(grid.cell(299, "name")).toHaveText("mended!", { timeout: 1_000 });
  }).toPass();
  await expect(grid.row(296).getByRole("checkbox")).toBeChecked();
});

test("looks the same under the host's styles, and gives none to a host's class of the same name", async ({
  grid,
  page,
}) => {
  await grid.create();
  await page.goto(addressOf("index.html", grid));
  await expect(grid.cell(2, "name")).toHaveText("García");
  await page.addStyleTag({ content: ".lg-grid { width: 1200px }" });
  await grid.press("Add row");
  await expect(grid.dialog.getByLabel("Name")).toBeVisible();
  await page.addStyleTag({
    content: "html, body, #root { margin: 0; padding: 0; border: 0 } #root { position: fixed; top: 0 }",
  });
  await page.evaluate(() => Promise.all(document.getAnimations().map(({ finished }) => finished)));
  const before = await looks(page);
  await page.addStyleTag({ content: HOSTILE });
  await expect.poll(() => looks(page)).toEqual(before);

  const host = page.locator("body > button");
  await host.evaluate((button) => button.classList.add("lg", "lg-button", "lg-unseen"));
  await expect(host).toHaveCSS("position", "static");
  await expect(host).toHaveCSS("border-top-width", "2px");
});

test("works with React 18", async ({ grid, page }) => {
  await grid.create({ rowColors: [{ when: { column: "id", op: "eq", value: 2 }, color: "red" }] });
  await page.goto(addressOf("react-18/index.html", grid));
  await grid.cell(2, "name").click();
  await page.keyboard.type("typed\n");
  await grid.stored("SELECT name FROM $t WHERE id = 2", ["typed"]);
  await expect(grid.row(2)).toHaveAttribute("style", /--lg-red/);
  await grid.row(2).getByLabel("Row menu").click();
  await grid.choose("Delete");
  await grid.press("Delete");
  await expect(grid.count).toHaveText("299 rows");
});
