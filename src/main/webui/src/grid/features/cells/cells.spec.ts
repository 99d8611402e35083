import { expect, test } from "../../../../e2e/fixtures.js";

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

test("cells are exact, formatted and only ever text, and settings change them", async ({ grid, page }) => {
  const columns = {
    url: { format: { kind: "link" } },
    land: { format: { kind: "country" } },
    part: { format: { kind: "percent" } },
  } as const;
  await grid.open(
    { columns },
    `
    CREATE TABLE $t (id int PRIMARY KEY, "<i>c</i>" text, url text, big bigint, at timestamptz, land text, part float);
    INSERT INTO $t VALUES (1, '<img src=x>', 'javascript:alert(1)', 9007199254740993, '2025-06-19 22:00Z', 'DE', 0.07),
      (2, '', 'https://example.com/', NULL, NULL, NULL, NULL)`,
  );
  await expect(grid.header("<i>c</i>")).toHaveText("<i>c</i>");
  await expect(grid.row(1).locator("[data-column]")).toHaveText([
    "1",
    "<img src=x>",
    "javascript:alert(1)",
    "9,007,199,254,740,993",
    /Jun 20, 2025, 12:00\sAM/,
    /Germany/,
    "7%",
  ]);
  await expect(grid.root.getByRole("link")).toHaveText(["https://example.com/"]);
  await expect(grid.cell(2, "<i>c</i>")).toHaveText("");
  await expect(grid.cell(2, "big")).toHaveText("null");
  await grid.search.fill('"<b>x</b>":1');
  await expect(page.getByRole("alert")).toContainText("<b>x</b>");
  await grid.search.fill("");
  await grid.press("More");
  await grid.choose("Table settings");
  await page.getByRole("radio", { name: "Columns" }).check();
  await grid.dialog.getByRole("combobox", { name: /^Format/ }).selectOption("Currency");
  await grid.press("Save");
  await expect(grid.cell(1, "id")).toHaveText("$1.00");
});

test("a country has its flag only where the system's fonts join two letters into one", async ({ grid, page }) => {
  await grid.open({ columns: { country: { format: { kind: "country" } } } });
  const cell = page.locator("[role=gridcell][data-column=country]", { hasText: "Germany" }).first();
  for (const [joined, text] of [
    [10, "🇩🇪Germany"],
    [20, "Germany"],
  ] as const) {
    await page.addInitScript((joined) => {
      CanvasRenderingContext2D.prototype.measureText = (drawn) =>
        ({ width: [...drawn].length === 2 ? joined : 10 }) as TextMetrics;
    }, joined);
    await page.reload();
    await expect(cell).toHaveText(text);
  }
});
