import { execSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";
import type { Slice } from "../src/client/index.js";
import { expect, test } from "./fixtures.js";

test("the client follows a query from Node", async ({ grid }) => {
  await grid.create();
  let latest: Slice | undefined;
  const subscription = grid.client.subscribe({ table: grid.table, query: { limit: 2 } }, ({ data }) => {
    latest = data;
  });
  await expect.poll(() => latest?.total).toBe(300);
  await grid.client.delete(grid.table, "1");
  await expect.poll(() => latest?.rows.map(({ id }) => id)).toEqual(["2", "3"]);
  subscription.close();
});

test("the packed package shows a live grid in a new app on another origin", async ({ grid, page }) => {
  test.setTimeout(240_000);
  await grid.create();
  const root = mkdtempSync(join(tmpdir(), "livegrid-app-"));
  writeFileSync(join(root, "package.json"), '{"type": "module"}');
  writeFileSync(
    join(root, "index.html"),
    '<button>Host</button><div id="root"></div><script type="module" src="main.jsx"></script>',
  );
  writeFileSync(
    join(root, "main.jsx"),
    `
    import { LiveGrid } from "livegrid";
    import "livegrid/style.css";
    import { createRoot } from "react-dom/client";
    createRoot(document.getElementById("root")).render(
      <LiveGrid url="${grid.url}" table="${grid.table}" style={{ height: 500 }} state={{ search: "country:ES" }}
        displayColumns={[{ name: "twice", cell: (row) => row.data.id * 2 }]} strings={{ addRow: "New" }}
        extensions={[{ match: "name", cell: ({ children }) => <>{children}!</> }]} />);`,
  );
  execSync(`npm pack --pack-destination "${root}"`, { stdio: "pipe" });
  execSync("npm install --prefer-offline --no-audit ./livegrid-0.1.0.tgz react react-dom", {
    cwd: root,
    stdio: "pipe",
  });
  await build({ root, configFile: false, logLevel: "error" });
  const { hostname: host, port } = new URL(process.env.EMBEDDER_URL ?? "");
  const app = await preview({ root, configFile: false, preview: { host, port: Number(port) } });
  try {
    await page.goto(process.env.EMBEDDER_URL ?? "");
    await expect(grid.count).toHaveText("100 of 300");
    await expect(grid.cell(2, "twice")).toHaveText("4");
    await grid.sql("UPDATE $t SET name = 'live' WHERE id = 2");
    await expect(grid.cell(2, "name")).toHaveText("live!");
    await expect(page.getByRole("button", { name: "New", exact: true })).toHaveCSS("height", "28px");
    await expect(page.getByRole("button", { name: "Host" })).toHaveCSS("border-top-width", "2px");
  } finally {
    await app.close();
    rmSync(root, { recursive: true });
  }
});
