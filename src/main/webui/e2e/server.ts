import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { preview } from "vite";
import { freePort, launch } from "./launch.js";

/** Starts the packaged server with its embedded database, and tells the tests where both are. */
export default async function start() {
  if (process.env.LIVEGRID_URL && process.env.DATABASE_URL) return;
  const folder = mkdtempSync(join(tmpdir(), "livegrid-page-"));
  // Under root, PostgreSQL runs as another user, who must reach its folder.
  chmodSync(folder, 0o755);
  process.env.EMBEDDER_URL = `http://127.0.0.1:${await freePort()}`;
  process.env.APP_FOLDER = join(folder, "app");
  const app = await serveApp(process.env.APP_FOLDER, new URL(process.env.EMBEDDER_URL));
  const data = join(folder, "data");
  const server = await launch(
    ["--demo", "--port", "0", "--data-dir", data, "--allow-origin", process.env.EMBEDDER_URL],
    /psql postgres:.*\n/,
  );
  const database = new URL(/psql (postgres:\S+)/.exec(server.printed)?.[1] ?? "");
  database.password = readFileSync(join(data, "livegrid.pgpass"), "utf8").trim().split(":").at(-1) ?? "";
  process.env.DATABASE_URL = database.href;
  process.env.LIVEGRID_URL = server.url;
  return async () => {
    await app.close();
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  };
}

/** Serves the app that the package's tests build there. */
function serveApp(root: string, { hostname: host, port }: URL) {
  mkdirSync(join(root, "dist"), { recursive: true });
  return preview({ root, configFile: false, appType: "mpa", preview: { host, port: Number(port) } });
}
