import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, type PreviewServer, preview } from "vite";
import type { Slice } from "../src/client/index.js";
import { expect, type Grid, test } from "./fixtures.js";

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

test.describe("the packed package, in a new app on another origin", () => {
  let root: string;
  let app: PreviewServer;
  const addressOf = (file: string, { url, table }: Grid) =>
    `${process.env.EMBEDDER_URL}/${file}?${new URLSearchParams({ url, table })}`;

  test.beforeAll(async () => {
    test.setTimeout(240_000);
    root = mkdtempSync(join(tmpdir(), "livegrid-app-"));
    cpSync("e2e/app", root, { recursive: true });
    writeFileSync(join(root, "package.json"), '{"type": "module"}');
    execSync(`npm pack --pack-destination "${root}"`, { stdio: "pipe" });
    execSync("npm install --prefer-offline --no-audit ./livegrid-0.1.0.tgz react react-dom", {
      cwd: root,
      stdio: "pipe",
    });
    const input = ["index.html", "options.html", "shared.html"].map((file) => join(root, file));
    await build({ root, configFile: false, logLevel: "error", build: { rolldownOptions: { input } } });
    const { hostname: host, port } = new URL(process.env.EMBEDDER_URL ?? "");
    app = await preview({ root, configFile: false, preview: { host, port: Number(port) } });
  });

  test.afterAll(async () => {
    await app?.close();
    rmSync(root, { recursive: true });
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
});
