import { expect, test } from "./fixtures.js";

test("with no settings, widths follow the content and addresses are links", async ({ grid, page }) => {
  await grid.open(
    {},
    `CREATE TABLE $t (id int PRIMARY KEY, code text, name text, contact text);
     INSERT INTO $t VALUES (1, 'AB', 'Cooperativa de Quesos Las Cabras, S.A.', 'a@example.com'),
       (2, 'C', 'see https://example.com', 'http://localhost/a?b'), (3, 'D', 'javascript:alert(1)', 'www.example.com')`,
  );
  const clipped = () =>
    page
      .locator(".lg-table .lg-text")
      .evaluateAll((all) => all.filter((text) => text.scrollWidth > text.clientWidth).length);
  await expect(grid.header("code")).toHaveCSS("width", /^\d\dpx/);
  expect(await clipped()).toBe(0);
  expect(page.url()).not.toContain("widths");
  expect(await grid.root.getByRole("link").evaluateAll((all) => all.map((link) => link.getAttribute("href")))).toEqual([
    "mailto:a@example.com",
    "http://localhost/a?b",
    "https://www.example.com",
  ]);
  await grid.cell(2, "contact").getByRole("link").dblclick();
  await expect(grid.cell(2, "contact").getByRole("textbox")).toBeFocused();
  expect(page.context().pages()).toHaveLength(1);
});

test("a long list of tables is searched, is one tab stop, and has no partitions", async ({ grid, page }) => {
  const names = Array.from({ length: 12 }, (_, index) => `$t_more${index}`);
  await grid.open(
    {},
    `CREATE TABLE $t (id int PRIMARY KEY) PARTITION BY RANGE (id); CREATE TABLE $t_part PARTITION OF $t DEFAULT;
     ${names.map((name) => `CREATE VIEW ${name} AS SELECT 1 AS one;`).join("")}`,
  );
  const list = page.getByRole("navigation", { name: "Tables" });
  await page.getByLabel("Find a table").fill(grid.table);
  await expect(list.getByRole("link")).toHaveCount(13);
  await expect(list.locator("a:not([tabindex])")).toHaveCount(1);
  await page.getByLabel("Find a table").fill(`${grid.table} more7`);
  await grid.keys("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(`${grid.table}_more7`);
  await grid.sql(`DROP VIEW ${names}`);
});

test("a tree indents its first column, and one branch of a large one closes after Expand all", async ({
  grid,
  page,
}) => {
  await grid.open(
    { parentColumn: "parent" },
    `CREATE TABLE $t AS SELECT n AS id, CASE WHEN n > 4 THEN 4 WHEN n BETWEEN 2 AND 3 THEN n - 1 END AS parent
     FROM generate_series(1, 10100) n; ALTER TABLE $t ADD PRIMARY KEY (id)`,
  );
  await grid.press("Expand all");
  const left = async (id: number) => (await grid.cell(id, "id").locator("bdi").boundingBox())?.x ?? 0;
  expect((await left(3)) - (await left(2))).toBe(18);
  expect((await left(2)) - (await left(1))).toBe(18);
  await grid.row(1).getByLabel("Collapse").click();
  await expect(grid.row(2)).toBeHidden();
  await expect(grid.row(5)).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("of too many frozen columns those that fit stay, and all are unfrozen at once", async ({ grid, page }) => {
  const wide = { width: 400 };
  await grid.open({ columns: { name: wide, country: wide, price: wide, day: wide } });
  await grid.menu("price", "Freeze up to here");
  await expect(grid.toast).toContainText("Not all of these columns fit");
  await expect(page.locator(".lg-header [data-column][data-pin]")).toHaveText(["id", "name", "country"]);
  await grid.menu("name", "Unfreeze all");
  await expect(page.locator(".lg-header [data-column][data-pin]")).toHaveCount(0);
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
