import { expect, test } from "../../../e2e/fixtures.js";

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

test("a preview is corrected before it is stored, and the table is then renamed and dropped", async ({
  grid,
  page,
}) => {
  await grid.open();
  await expect(page.getByRole("button", { name: "Drop the table" })).toBeHidden();
  const table = `${grid.table}_in`;
  await page.locator("input[type=file]").setInputFiles({
    name: `${table}.csv`,
    mimeType: "text/csv",
    buffer: Buffer.from("Account;7\n\nItem;Code;Sum\nBolt;12;1,50 €\nNut;34;N/A\nTotal;;1,50 €\n"),
  });
  await expect(grid.dialog).toContainText("Line 6 holds totals");
  await expect(grid.dialog).not.toContainText("give footer");
  await grid.dialog.getByLabel("Rows to leave out").selectOption({ label: "0" });
  await expect(grid.dialog.getByRole("cell", { name: "Total" })).toBeVisible();
  await grid.dialog.getByLabel("Rows to leave out").selectOption({ label: "Detect" });

  await grid.dialog.getByLabel("Type of Item").selectOption({ label: "integer" });
  await expect(grid.dialog.getByRole("alert")).toContainText('"Bolt" does not fit');
  await expect(grid.dialog.getByRole("button", { name: /^Import/ })).toBeDisabled();
  await grid.dialog.getByLabel("Type of Item").selectOption({ index: 0 });
  await grid.dialog.getByLabel("Name of Code").fill("Part");
  await grid.dialog.getByLabel("Type of Code").selectOption({ label: "text" });
  await grid.press("Import 2 rows");
  await expect(grid.cells("Sum").first()).toHaveText("€1.50");
  expect(await grid.sql('SELECT "Part" FROM $t_in ORDER BY 1')).toEqual([{ Part: "12" }, { Part: "34" }]);

  await grid.press("Rename the table");
  await grid.dialog.getByLabel("Name").fill(`${table}2`);
  await grid.dialog.getByRole("button", { name: "Rename", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(`${table}2`);
  await expect(grid.cells("Sum").first()).toHaveText("€1.50");

  await grid.press("Drop the table");
  const drop = grid.dialog.getByRole("button", { name: "Drop the table" });
  await expect(drop).toBeDisabled();
  await grid.dialog.getByLabel("Type its name").fill(`${table}2`);
  await drop.click();
  await expect(page.getByText(`Dropped ${table}2, with 2 rows`).first()).toBeVisible();
  await expect(page.getByRole("navigation").getByTitle(`${table}2`)).toBeHidden();
  expect(await grid.sql("SELECT to_regclass('$t_in2') AS found")).toEqual([{ found: null }]);
});

test("later files go into renamed columns, update by a chosen column, and replace only after asking", async ({
  grid,
  page,
}) => {
  await grid.open();
  const table = `${grid.table}_in`;
  await grid.client.import(new Blob(["Wer,Betrag\nAnn,1\n"]), { table, names: "Wer:Partner" });
  await page.goto(`${grid.url}/?table=${table}`);
  const choose = async (csv: string) => {
    await expect(grid.count).toBeVisible();
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "next.csv", mimeType: "text/csv", buffer: Buffer.from(csv) });
    await expect(grid.dialog.getByLabel("Name of Wer")).toBeVisible();
    await grid.dialog.getByLabel("Table", { exact: true }).fill(table);
  };
  const stored = (rows: string) =>
    grid.stored(`SELECT string_agg("Partner" || "Betrag", ' ' ORDER BY "Partner") FROM $t_in`, [rows]);

  // The file is corrected, and chosen again under its name.
  await choose("Wer,Falsch\nBob,2\nCy,3\n");
  await choose("Wer,Summe\nBob,2\n");
  await expect(grid.dialog.getByRole("alert")).toContainText('no column "Summe"');
  await grid.dialog.getByLabel("Name of Summe").fill("Betrag");
  await expect(grid.dialog).toContainText('"Wer" goes into "Partner"');
  await grid.press("Import 1 row");
  await stored("Ann1 Bob2");

  await expect(grid.dialog).toBeHidden();
  await choose("Wer,Betrag\nBob,3\n");
  await grid.dialog.getByLabel("This table exists").selectOption({ index: 1 });
  await grid.dialog.getByLabel("Match rows by").selectOption({ label: "Partner" });
  await grid.press("Import 1 row");
  await stored("Ann1 Bob3");

  await expect(grid.dialog).toBeHidden();
  await choose("Wer,Betrag\nCy,4\n");
  await grid.dialog.getByLabel("This table exists").selectOption({ index: 2 });
  await grid.press("Import 1 row");
  await expect(page.getByRole("alertdialog")).toContainText("Its 2 rows are deleted");
  await stored("Ann1 Bob3");
  await grid.press("Replace");
  await stored("Cy4");
});
