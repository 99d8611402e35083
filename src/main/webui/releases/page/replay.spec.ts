import { existsSync, readdirSync } from "node:fs";
import { expect, type Grid, test } from "../../e2e/fixtures.js";
import { fileOf, type Recording, recordingsOf, type Screen, screenOf } from "./recording.js";

const releases = readdirSync(new URL("..", import.meta.url)).filter((name) => existsSync(fileOf(name)));

/** Opens an address with nothing but `items` in storage, since what today's page remembered could hide a loss. */
async function expectScreen(grid: Grid, query: string, screen: Screen, items: Record<string, string> = {}) {
  await grid.page.goto(`${grid.url}/api/tables/${grid.table}`);
  await grid.page.evaluate((stored) => {
    localStorage.clear();
    Object.assign(localStorage, stored);
  }, items);
  await grid.page.goto(`${grid.url}/${query}`);
  await expect.poll(() => screenOf(grid)).toMatchObject(screen);
}

for (const release of releases) {
  for (const [index, { name }] of recordingsOf(release).entries()) {
    test(`the link, saved view and remembered layout of ${release} open as they did: ${name}`, async ({ grid }) => {
      const { link, view, storage } = recordingsOf(release, grid.table)[index] as Recording;
      await grid.create();
      await expectScreen(grid, link.query, link.screen);

      const { id } = await grid.client.createView(grid.table, view.fields);
      await expectScreen(grid, `?table=${grid.table}&view=${id}`, view.screen);

      await expectScreen(grid, `?table=${grid.table}`, storage.screen, storage.items);
    });
  }
}
