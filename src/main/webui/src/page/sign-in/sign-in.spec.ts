import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import pg from "pg";
import { expect, test } from "../../../e2e/fixtures.js";
import { freePort, launch } from "../../../e2e/launch.js";
import { AUDIENCE, startProvider } from "../../../e2e/provider.js";

let provider: Awaited<ReturnType<typeof startProvider>>;
let server: Awaited<ReturnType<typeof launch>>;

test.beforeAll(async () => {
  const database = new pg.Client(process.env.DATABASE_URL);
  await database.connect();
  await database.query(`
    DROP SCHEMA IF EXISTS secured CASCADE; CREATE SCHEMA secured;
    CREATE TABLE secured.deals (id int PRIMARY KEY, country text, name text, price int);
    INSERT INTO secured.deals VALUES (1, 'DE', 'one', 10), (2, 'ES', 'two', 20), (3, 'DE', 'three', 30);
    CREATE TABLE secured.staff (id int PRIMARY KEY, name text);
    INSERT INTO secured.staff VALUES (7, 'Secret agent');
    CREATE TABLE secured.visits (id int PRIMARY KEY, deal int REFERENCES secured.deals, host int REFERENCES secured.staff);
    INSERT INTO secured.visits VALUES (1, 1, 7), (2, 2, 7)`);
  await database.end();
  const port = await freePort();
  provider = await startProvider(`http://127.0.0.1:${port}/`);
  const folder = mkdtempSync(join(tmpdir(), "livegrid-sign-in-"));
  const livegrid = {
    port,
    database: process.env.DATABASE_URL,
    tables: "secured.*",
    writable: true,
    auth: { "jwks-url": `${provider.issuer}/jwks`, issuer: provider.issuer, audience: AUDIENCE, "client-id": "page" },
    access: {
      "secured.deals": {
        read: ["viewer"],
        write: ["editor"],
        rows: { country: "tenant" },
        columns: { price: ["editor"] },
      },
      "secured.staff": { read: ["manager"] },
      "secured.visits": { read: ["viewer"] },
    },
  };
  writeFileSync(join(folder, "config.yaml"), JSON.stringify({ livegrid }));
  server = await launch(["--config", join(folder, "config.yaml")]);
  rmSync(folder, { recursive: true });
});

test.afterAll(async () => {
  await server?.stop();
  provider?.stop();
});

async function signIn(page: Page, user: string) {
  await page.getByRole("button", { name: "Sign in" }).click();
  await page.locator("[name=user]").fill(user);
  await page.keyboard.press("Enter");
}

async function paste(page: Page, token: string) {
  await page.getByLabel("paste an access token").fill(token);
  await page.keyboard.press("Enter");
}

test("a viewer signs in at the provider, lands on the link's view, exports, and signs out", async ({ grid, page }) => {
  await page.goto(`${server.url}/?table=secured.deals&search=three`);
  await signIn(page, "nobody");
  await expect(page.getByRole("alert")).toHaveText("No such user");
  await grid.accessible();
  await page.goto(`${server.url}/?table=secured.deals&search=three`);
  await signIn(page, "ann");
  await expect(grid.count).toHaveText("1 of 2");
  await expect(grid.headers).toHaveText(["id", "country", "name"]);
  await expect(page.getByText("<b>ann</b>")).toBeVisible();
  await expect(page.getByRole("button", { name: /Add row|Import a file/ })).toHaveCount(0);

  await page.reload();
  await grid.press("More");
  await expect(page.getByRole("menuitem", { name: "Table settings" })).toBeHidden();
  const [download] = await Promise.all([page.waitForEvent("download"), grid.choose("Export as JSON")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toEqual([{ id: 3, country: "DE", name: "three" }]);

  await grid.press("Sign out");
  await grid.press("Leave");
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page.locator("[name=user]")).toBeVisible();
});

test("an editor stays live across renewals, and may import only into what exists", async ({ grid, page }) => {
  provider.settings.tokenSeconds = 4;
  await page.goto(`${server.url}/?table=secured.deals`);
  await signIn(page, "bob");
  await expect(grid.cells("price")).toHaveText(["20"]);
  await expect.poll(() => provider.settings.renewals, { timeout: 30_000 }).toBeGreaterThan(1);
  provider.settings.tokenSeconds = 600;
  await grid.sql("UPDATE secured.deals SET price = 21 WHERE id = 2");
  await expect(grid.cells("price")).toHaveText(["21"]);

  await page
    .locator("[type=file]")
    .setInputFiles({ name: "new.csv", mimeType: "text/csv", buffer: Buffer.from("id,price\n4,40") });
  await expect(grid.dialog.getByLabel("This table exists").getByRole("option")).toHaveText([/^Add/, /^Update/]);
  await grid.press("Import 1 row");
  await expect(grid.cells("country")).toHaveText(["ES", "ES"]);
});

test("a key shows no title from a row or a table that the caller may not read", async ({ grid, page }) => {
  await page.goto(`${server.url}/?table=secured.visits`);
  await paste(page, provider.token("ann"));
  await expect(grid.cells("deal")).toHaveText(["one", "2"]);
  await expect(grid.cells("host")).toHaveText(["7", "7"]);
  await expect(grid.root.getByRole("link")).toHaveText(["one"]);
});

test("a pasted token is checked, and its end asks for another", async ({ grid, page }) => {
  await page.goto(server.url);
  await paste(page, provider.token("root", -100));
  await expect(page.getByRole("alert")).toContainText("has expired");
  await paste(page, provider.token("stranger"));
  await expect(page.getByText("No table is open to you")).toBeVisible();
  await grid.press("Sign out");
  await paste(page, `Bearer ${provider.token("root")}`);
  await grid.press("More");
  await expect(page.getByRole("menuitem", { name: "Table settings" })).toBeVisible();
  await grid.keys("Escape");
  await grid.press("Sign out");
  await paste(page, provider.token("ann", 4));
  await expect(page.getByText("Your sign-in has ended")).toBeVisible({ timeout: 30_000 });
  await expect(grid.root).toBeHidden();
});
