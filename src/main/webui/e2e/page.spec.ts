import { expect, test } from "./fixtures.js";

test("a dropped file is previewed and imported, and the sidebar leads to the demo", async ({ grid, page }) => {
  const response = await page.goto(grid.url);
  expect(response?.headers()["content-security-policy"]).toContain("default-src 'none'; script-src 'self'");
  await expect(grid.count).toBeVisible();
  await page.evaluate((name) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["zip;amount\n0123;-35,01\n"], `${name}.csv`));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, grid.table);
  await expect(grid.dialog.getByRole("cell", { name: "0123" })).toBeVisible();
  let send = () => {};
  const held = new Promise<void>((resolve) => {
    send = resolve;
  });
  await page.route("**/imports?*", (route) => held.then(() => route.continue()));
  await grid.press("Import 1 row");
  await expect(page.getByRole("progressbar", { name: "Reading the file" })).toBeVisible();
  send();
  await expect(grid.cells("amount")).toHaveText(["-35.01"]);
  await page.getByRole("link", { name: "Orders" }).click();
  await page.getByRole("tab", { name: "By country" }).click();
  await expect(page.locator(".lg-group").first()).toContainText("United States");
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

test("a skeleton waits, and an error can be retried", async ({ grid, page }) => {
  await grid.create();
  await page.route(`**/tables/${grid.table}`, (route) => route.abort(), { times: 1 });
  await page.routeWebSocket(/live/, () => {});
  await page.goto(`${grid.url}/?table=${grid.table}`);
  await expect(page.getByRole("alert")).toContainText("cannot be reached");
  await grid.press("Retry");
  await expect(page.locator(".lg-skeleton").first()).toBeVisible();
});

test("Arabic runs right to left, and cards fit a phone", async ({ grid, page }) => {
  await grid.open();
  await grid.press("Display");
  await page.getByLabel("Compact").check();
  await expect(grid.row(1)).toHaveCSS("height", "28px");
  await grid.keys("Escape");
  await page.getByLabel("Language").selectOption("العربية");
  await grid.cell(1, "id").click();
  await grid.keys("ArrowLeft");
  await expect(grid.cell(1, "name")).toHaveAttribute("data-active");
  await page.setViewportSize({ width: 390, height: 760 });
  await grid.press("المظهر");
  await page.getByLabel("بطاقات").check();
  await grid.keys("Escape");
  await expect(page.getByRole("article").nth(1)).toContainText("García");
  await expect(page.getByRole("article").first()).toBeInViewport({ ratio: 1 });
});

for (const theme of ["Light", "Dark"]) {
  test(`axe finds nothing in the ${theme} theme`, async ({ grid, page }) => {
    await grid.open({
      pageSize: 4,
      detail: ["day"],
      columns: { price: { footer: "sum", group: "Money" }, country: { options: [{ value: "DE", color: "yellow" }] } },
    });
    await page.getByLabel("Theme").selectOption(theme);
    await expect(grid.row(1)).toHaveCSS(
      "background-color",
      theme === "Dark" ? "rgb(21, 23, 28)" : "rgb(255, 255, 255)",
    );
    await grid.row(1).getByRole("checkbox").click();
    await grid.press("Filter panel");
    await grid.accessible();
    await grid.menu("paid", "Group by this");
    await grid.press("Expand all");
    await grid.accessible();
    await grid.press("Add row");
    await grid.accessible();
  });
}
