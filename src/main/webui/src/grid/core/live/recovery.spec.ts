import { expect, test } from "../../../../e2e/fixtures.js";
import { launch } from "../../../../e2e/launch.js";
import { startRelay } from "../../../../e2e/relay.js";

test("rows stay while the database is out of reach, the page says so, and it catches up", async ({ grid, page }) => {
  await grid.create();
  const relay = await startRelay(process.env.DATABASE_URL ?? "");
  const server = await launch(["--port", "0", "--database", relay.url, "--tables", grid.table]);
  try {
    await page.goto(server.url);
    await expect(grid.cell(1, "name")).toHaveText("item 1", { timeout: 30_000 });
    relay.cut();
    await expect(page.getByRole("status")).toHaveText("Stale: the database does not answer");
    await grid.sql("UPDATE $t SET name = 'meanwhile' WHERE id = 1");
    await expect(grid.cell(1, "name")).toHaveText("item 1");
    relay.mend();
    await expect(grid.cell(1, "name")).toHaveText("meanwhile", { timeout: 30_000 });
    await expect(page.getByRole("status")).toHaveText("Live");
  } finally {
    await server.stop();
    relay.stop();
  }
});

test("a connection that dies silently is detected and replaced", async ({ grid, page }) => {
  await grid.create();
  const relay = await startRelay(grid.url);
  try {
    await page.clock.install();
    await page.goto(`${relay.url}?table=${grid.table}`);
    await expect(grid.cell(1, "name")).toHaveText("item 1");
    relay.silence();
    await grid.sql("UPDATE $t SET name = 'meanwhile' WHERE id = 1");
    await page.clock.runFor(5_000);
    await expect(page.getByRole("status")).toHaveText("Stale: the connection is slow");
    await page.clock.runFor(26_000);
    await expect(grid.cell(1, "name")).toHaveText("meanwhile");
  } finally {
    relay.stop();
  }
});

test("rows whose table has gone are not called live", async ({ grid, page }) => {
  await grid.open();
  await grid.sql("ALTER TABLE $t RENAME TO $t_away");
  await expect(page.locator(".lg-connection")).toHaveText("Stale");
  await grid.sql("ALTER TABLE $t_away RENAME TO $t");
  await expect(page.locator(".lg-connection")).toHaveText("Live");
});

test("the grid follows columns that are added, renamed and dropped under it", async ({ grid, page }) => {
  await grid.open({ columns: { price: { footer: "sum" } } });
  await grid.sql("ALTER TABLE $t ADD COLUMN note text DEFAULT 'new'");
  await expect(grid.cell(1, "note")).toHaveText("new");
  await grid.sql("ALTER TABLE $t RENAME name TO title");
  await expect(grid.cell(2, "title")).toHaveText("García");
  await expect(grid.header("name")).toHaveCount(0);

  await grid.cell(1, "note").dblclick();
  await page.keyboard.type("draft");
  await grid.sql("ALTER TABLE $t DROP country");
  await expect(grid.header("country")).toHaveCount(0);
  await grid.keys("Enter");
  await expect(grid.cell(1, "note")).toHaveText("draft");
  expect(await grid.sql("SELECT note FROM $t WHERE id = 1")).toEqual([{ note: "draft" }]);

  await grid.menu("price", "Sort descending");
  await expect(grid.cells("id").first()).toHaveText("300");
  await grid.sql("ALTER TABLE $t DROP price");
  await expect(page.getByText("No longer in the table: price")).toBeVisible();
  await expect(grid.cells("id").first()).toHaveText("1");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a new enum label is offered in the editor, and a new table is listed when the user returns", async ({
  grid,
  page,
}) => {
  await grid.open(
    {},
    "CREATE TYPE $t_size AS ENUM ('S'); CREATE TABLE $t (id int PRIMARY KEY, size $t_size NOT NULL); INSERT INTO $t VALUES (1, 'S')",
  );
  await grid.sql("ALTER TYPE $t_size ADD VALUE 'M'");
  await grid.cell(1, "size").dblclick();
  await expect(grid.cell(1, "size").getByRole("option")).toHaveText(["S", "M"]);

  await grid.sql("CREATE TABLE $t_more (id int PRIMARY KEY)");
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(page.getByRole("link", { name: `${grid.table}_more` })).toBeVisible();
  await grid.sql("DROP TABLE $t_more");
});
