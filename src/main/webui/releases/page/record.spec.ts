import { writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { expect, type Grid, test } from "../../e2e/fixtures.js";
import { fileOf, type Recording, recordingsOf, type Screen, screenOf } from "./recording.js";

// Makes a release's page.json with that release's own jar. It runs only with RELEASE set, as CONTRIBUTING.md shows.
const release = process.env.RELEASE ?? "";

/** Opens an address, and gives the screen once it has rows and has stopped changing. */
async function open(grid: Grid, query: string) {
  await grid.page.goto(`${grid.url}/${query}`);
  let last: Screen | undefined;
  await expect(async () => {
    const before = last;
    last = await screenOf(grid);
    expect(last.rows.length + last.cards.length > 0 && isDeepStrictEqual(before, last)).toBe(true);
  }).toPass({ intervals: [500], timeout: 20_000 });
  return last as Screen;
}

for (const [index, { name, state, preferences }] of (release ? recordingsOf(release) : []).entries()) {
  test(`record ${name}`, async ({ grid, page }) => {
    await grid.create();
    const bare = `?table=${grid.table}`;
    const parameters = Object.entries(state).map(([key, value]) => [
      key,
      typeof value === "string" ? value : JSON.stringify(value),
    ]);

    // The page rewrites its address from the state that it has read, so the link is the release's own.
    const screen = await open(grid, `${bare}&${new URLSearchParams(parameters)}`);
    const link = { query: new URL(page.url()).search, screen };

    await grid.press("Save as a new view");
    await page.getByLabel("Name", { exact: true }).fill(name);
    await grid.press("Save");
    await expect(page.getByRole("tab", { name })).toBeVisible();
    const [saved] = await grid.client.views(grid.table);
    const fields = { name, query: saved?.query, layout: saved?.layout };
    await page.evaluate(() => localStorage.clear());
    const view = { fields, screen: await open(grid, `${bare}&view=${saved?.id}`) };

    // Any change makes the page store its layout.
    await open(grid, link.query);
    await grid.search.fill("item 1");
    await grid.keys("Enter");
    for (const [label, choice] of Object.entries(preferences ?? {})) await page.getByLabel(label).selectOption(choice);
    const items = await page.evaluate(() => Object.fromEntries(Object.entries(localStorage).sort()));
    const storage = { items, screen: await open(grid, bare) };

    const recording: Recording = { name, state, preferences, link, view, storage };
    const json = JSON.stringify(recordingsOf(release).with(index, recording), null, 2);
    writeFileSync(fileOf(release), `${json.replaceAll(grid.table, () => "$t")}\n`);
  });
}
