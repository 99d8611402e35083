import { expect, test } from "./fixtures.js";

test("rows are numbered and striped, and light up under the pointer", async ({ grid, page }) => {
  await grid.open({ sort: [{ id: "id", desc: true }] });
  const fill = (id: number) => grid.row(id).evaluate((row) => getComputedStyle(row).backgroundColor);
  await expect(grid.row(299).locator(".lg-number")).toHaveText("2");
  const plain = await fill(299);
  await grid.press("Display");
  await page.getByLabel("Stripes").check();
  await page.getByLabel("Row numbers").uncheck();
  await page.getByLabel("Comfortable").check();
  await grid.keys("Escape");
  await expect(grid.row(299)).toHaveCSS("height", "46px");
  await expect(grid.row(299).locator(".lg-number")).toHaveText("");
  expect([(await fill(299)) === plain, (await fill(298)) === plain]).toEqual([false, true]);
  await grid.cell(298, "name").hover();
  await expect(grid.row(298)).not.toHaveCSS("background-color", plain);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(grid.row(300)).toHaveCSS("background-color", "rgb(21, 23, 28)");
});

test.describe(() => {
  test.use({ locale: "de-DE", timezoneId: "Asia/Tokyo" });

  test("each format follows the viewer's locale and zone, and rules give colours", async ({ grid }) => {
    await grid.open(
      {
        columns: {
          price: {
            format: { kind: "currency", currency: "EUR" },
            colors: [{ when: { column: "price", op: "lt", value: "0" }, color: "red" }],
          },
          at: { format: { kind: "datetime", pattern: "yyyy/MM/dd HH:mm" } },
          mail: { format: { kind: "email" }, width: 120 },
          photo: { format: { kind: "image" }, width: 80 },
          stage: { options: [{ value: "new", label: "Fresh", color: "green" }], width: 100 },
        },
      },
      `CREATE TABLE $t (id int PRIMARY KEY, price numeric, day date, clock time, at timestamptz, paid boolean,
         tags text[], stage text, mail text, photo text);
       INSERT INTO $t VALUES (1, -1234.5, '2026-01-04', '09:27:06', '2026-01-04 23:30Z', true, '{a,b}', 'new',
         'a@example.com', 'icon.svg'), (2, 1, NULL, NULL, NULL, false, '{}', NULL, NULL, 'javascript:alert(1)')`,
    );
    await expect(grid.row(1).locator("[data-column]")).toHaveText([
      "1",
      /^-1\.234,50\s€$/,
      "04.01.2026",
      "09:27:06",
      "2026/01/05 08:30",
      "Yes",
      "ab",
      "Fresh",
      "a@example.com",
      "",
    ]);
    await expect(grid.cell(1, "tags").locator(".lg-badge")).toHaveText(["a", "b"]);
    await expect(grid.cell(1, "mail").getByRole("link")).toHaveAttribute("href", "mailto:a@example.com");
    await expect(grid.root.locator("img")).toHaveJSProperty("complete", true);
    const ink = (id: number) => grid.cell(id, "price").evaluate((cell) => getComputedStyle(cell).color);
    const plain = await ink(2);
    expect(await ink(1)).not.toBe(plain);
    await grid.sql("UPDATE $t SET price = 5 WHERE id = 1");
    await expect.poll(() => ink(1)).toBe(plain);
  });
});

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

test("views that do not fit go into a menu", async ({ grid, page }) => {
  await grid.create();
  for (let id = 1; id < 10; id++)
    await grid.client.createView(grid.table, {
      name: `A view with the long name ${id}`,
      builtIn: true,
      query: { search: `id:${id}` },
    });
  await page.goto(`${grid.url}/?table=${grid.table}`);
  await grid.press(/^\d more$/);
  await grid.choose("A view with the long name 9");
  await expect(grid.cells("id")).toHaveText(["9"]);
  await expect(page.getByRole("tab", { selected: true })).toHaveText("A view with the long name 9");
  await page.goBack();
  await expect(grid.count).toHaveText("300 rows");
  await page.goForward();
  await expect(grid.cells("id")).toHaveText(["9"]);
});
