import { expect, test } from "../../../../e2e/fixtures.js";

test("cards have an image and their own fields, and masonry gives each its own height", async ({ grid, page }) => {
  await grid.open(
    { display: "cards", cards: { title: "name", image: "photo", fields: ["story"] } },
    `CREATE TABLE $t (id int PRIMARY KEY, name text, photo text, story text, other text);
     INSERT INTO $t VALUES (1, 'Short', 'icon.svg', 'Once.', 'unseen'), (2, 'Long', NULL, repeat('And then. ', 30), '')`,
  );
  const cards = page.getByRole("article");
  const heights = () => cards.evaluateAll((all) => new Set(all.map((card) => card.clientHeight)).size);
  await expect(cards.first()).toHaveText("ShortstoryOnce.");
  await expect(cards.first().locator("img")).toBeVisible();
  expect(await heights()).toBe(1);
  await grid.press("Display");
  await page.getByLabel("Masonry").check();
  await expect.poll(heights).toBe(2);
  await grid.keys("Escape");
  await cards.first().click();
  await expect(grid.dialog).toContainText("unseen");
});

test("cards stay in line while they scroll, and have the row's menu", async ({ grid, page }) => {
  await grid.open({ display: "cards", columns: { country: { format: { kind: "badge" } } } });
  const cards = page.getByRole("listitem");
  const list = page.locator(".lg-cards");
  await expect(page.getByRole("article").first()).toContainText("item 1");
  const places = () =>
    cards.evaluateAll((all: HTMLElement[]) => all.map((item) => [Number(item.dataset.index), item.offsetTop] as const));
  const [, [, first = 0] = [], , , [, second = 0] = []] = await places();
  for (const top of [2000, 4000, 9000, 3000]) {
    await list.evaluate((element, to) => element.scrollTo({ top: to }), top);
    await expect(page.getByRole("article").first()).not.toContainText("item 1id");
    await expect(page.locator(".lg-card[aria-busy]")).toHaveCount(0);
    for (const [index, offset] of await places()) expect(offset).toBe(first + Math.floor(index / 4) * (second - first));
  }
  await page.getByRole("article").nth(9).click({ button: "right" });
  await grid.choose("Duplicate");
  await expect(grid.dialog.getByRole("heading")).toHaveText("Add row");
});
