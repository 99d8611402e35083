import type { Page } from "@playwright/test";
import { expect, type Grid, test } from "../fixtures.js";
import { addressOf, firstOrder } from "./app.js";
import { HOSTILE, looks } from "./styles.js";

/** A page that sets the element's properties before the script has come, which it loads as a classic one. */
async function openElement(grid: Grid, page: Page) {
  await grid.create();
  await page.goto(addressOf("empty.html", grid));
  await page.evaluate(
    ({ url, table }) => {
      const element = Object.assign(document.createElement("live-grid"), { url, table });
      element.setAttribute("initial-state", '{"sort": [{"id": "id", "desc": true}]}');
      element.addEventListener("selection-change", (event) => {
        document.title = (event as CustomEvent).detail.ids.join();
      });
      document.body.append(element, Object.assign(document.createElement("script"), { src: `${url}/element.js` }));
    },
    { url: grid.url, table: grid.table },
  );
  await expect(grid.cells("id").first()).toHaveText("300");
}

test("one script tag gives a page a live grid", async ({ grid, page }) => {
  await page.goto(addressOf("script-tag.html", grid));
  await expect(grid.count).toBeVisible();
  await firstOrder(grid, grid.table);
  await expect(grid.root).toContainText(grid.table);
});

for (const file of ["Orders.vue.html", "Orders.svelte.html"]) {
  test(`${file} binds a reactive object both ways`, async ({ grid, page }) => {
    await page.goto(addressOf(file, grid));
    await expect(grid.count).toHaveText(/rows$/);
    await grid.press("Only shipped");
    await expect(grid.search).toHaveValue("status:shipped");
    await grid.search.fill(`reference:${grid.table}`);
    await expect(grid.count).toHaveText(/^0 of/);
    await firstOrder(grid, grid.table);
    await expect(grid.count).toHaveText(/^1 of/);
  });
}

test("editing, pasting, undo, menus, dialogs and drags work in the shadow root", async ({ grid, page }) => {
  await openElement(grid, page);
  await grid.cell(300, "name").click();
  await page.keyboard.type("typed\n");
  await grid.paste("pasted");
  await grid.stored("SELECT array_agg(name ORDER BY id) FROM $t WHERE id > 298", [["pasted", "typed"]]);
  await grid.keys("Control+z");
  await expect(grid.cell(299, "name")).toHaveText("item 299");

  await grid.row(298).getByRole("checkbox").check();
  await expect(page).toHaveTitle("298");
  await grid.menu("day", "Hide");
  await expect(grid.header("day")).toBeHidden();
  await grid.drag(await grid.header("price").boundingBox(), await grid.header("name").boundingBox(), 2);
  await page.mouse.up();
  await expect(grid.headers.nth(1)).toHaveAttribute("data-column", "price");

  await grid.press("Add row");
  await grid.dialog.getByLabel("Name").click();
  await grid.type("added\tFR\n");
  await grid.stored("SELECT country FROM $t WHERE name = 'added'", ["FR"]);
  await expect(grid.dialog).toBeHidden();
});

test("no style of the host reaches in but the variables, and a removed element closes its socket", async ({
  grid,
  page,
}) => {
  const socket = page.waitForEvent("websocket");
  await openElement(grid, page);
  const before = await looks(page);
  await page.addStyleTag({ content: HOSTILE.replaceAll(";", " !important;") });
  await page.addStyleTag({ content: "html, body, live-grid { margin: 0 !important; padding: 0 !important }" });
  expect(await looks(page)).toEqual(before);
  await page.addStyleTag({ content: "live-grid { --lg-accent: rgb(1, 2, 3) }" });
  await expect(page.getByRole("button", { name: "Add row" })).toHaveCSS("background-color", "rgb(1, 2, 3)");

  const closed = (await socket).waitForEvent("close");
  await page.locator("live-grid").evaluate((element) => element.remove());
  await closed;
});
