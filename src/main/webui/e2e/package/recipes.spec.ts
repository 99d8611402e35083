import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "../fixtures.js";
import { addressOf, appFolder, firstOrder } from "./app.js";

test("the component's recipe shows a live grid", async ({ grid, page }) => {
  await page.goto(addressOf("Orders.jsx.html", grid));
  await expect(grid.count).toBeVisible();
  await firstOrder(grid, grid.table);
  await expect(grid.root).toContainText(grid.table);
});

test("the hook's recipe shows a live sum, and adds under 15 kB to an app", async ({ grid, page }) => {
  await page.goto(addressOf("Revenue.jsx.html", grid));
  await expect(page.locator("output")).toHaveText(/^\d+\.\d\d$/);
  const first = await page.locator("output").innerText();
  await firstOrder(grid, grid.table);
  await expect(page.locator("output")).not.toHaveText(first);
  expect(gzipSync(readFileSync(join(appFolder(), "hook.js"))).length).toBeLessThan(15_000);
});

test("a page that a server rendered has rows before its script loads, and then goes live", async ({ grid, page }) => {
  await firstOrder(grid, `${grid.table} before`);
  const { html, props } = JSON.parse(execSync("node rendered/render.js", { cwd: appFolder(), encoding: "utf8" }));
  const data = JSON.stringify(props).replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const template = readFileSync(join(appFolder(), "dist/hydrate.html"), "utf8");
  const body = template.replace('<div id="root">', () => `<div id="root" data-props="${data}">${html}`);
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  writeFileSync(join(appFolder(), "dist/rendered.html"), body);
  await page.route("**/*.js", (route) => released.then(() => route.continue()));
  await page.goto(addressOf("rendered.html", grid), { waitUntil: "commit" });
  await expect(grid.root.getByText(`${grid.table} before`)).toBeVisible();
  expect(await grid.cells("reference").count()).toBeGreaterThan(15);

  release();
  await firstOrder(grid, `${grid.table} after`);
  await expect(grid.root).toContainText(`${grid.table} after`);
});

for (const file of ["Orders.jsx.html", "script-tag.html"]) {
  test(`${file} on an origin that is not allowed names the flag`, async ({ grid, page }) => {
    await page.goto(addressOf(file, grid).replace("127.0.0.1", "localhost"));
    await expect(page.getByRole("alert")).toContainText(/"http:\/\/localhost:\d+".*--allow-origin/);
  });
}
