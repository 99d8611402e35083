import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  server.close();
  return port;
}

/** Starts the packaged server with its embedded database, and tells the tests where both are. */
export default async function start() {
  if (process.env.LIVEGRID_URL && process.env.DATABASE_URL) return;
  const folder = mkdtempSync(join(tmpdir(), "livegrid-page-"));
  // Under root, PostgreSQL runs as another user, who must reach its folder.
  chmodSync(folder, 0o755);
  process.env.EMBEDDER_URL = `http://127.0.0.1:${await freePort()}`;
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const flags = [
    "--demo",
    "--port",
    "0",
    "--data-dir",
    join(folder, "data"),
    "--allow-origin",
    process.env.EMBEDDER_URL,
  ];
  const server = spawn(java, ["-jar", process.env.LIVEGRID_JAR ?? "../../../target/livegrid.jar", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const printed = await new Promise<string>((resolve, reject) => {
    let text = "";
    server.stdout.on("data", (chunk) => {
      text += chunk;
      if (/psql postgres:.*\n/.test(text)) resolve(text);
    });
    exited.then(() => reject(new Error(`The server did not start: ${text}`)), reject);
  });
  const database = new URL(/psql (postgres:\S+)/.exec(printed)?.[1] ?? "");
  database.password =
    readFileSync(join(folder, "data", "livegrid.pgpass"), "utf8")
      .trim()
      .split(":")
      .at(-1) ?? "";
  process.env.DATABASE_URL = database.href;
  process.env.LIVEGRID_URL = /ready at (\S+)\//.exec(printed)?.[1];
  return async () => {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
}
