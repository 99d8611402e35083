import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Grid } from "../fixtures.js";

const GUIDES = "../../../docs/guides";

/** Where the app is installed and built. Its dist folder is served at `EMBEDDER_URL`. */
export const appFolder = () => process.env.APP_FOLDER ?? "";

export const addressOf = (file: string, { url, table }: Pick<Grid, "url" | "table">) =>
  `${process.env.EMBEDDER_URL}/${file}?${new URLSearchParams({ url, table })}`;

/** The guides' code blocks that have a title, by that, and pointed at the tests' server. */
export function recipes(): Map<string, string> {
  const text = readdirSync(GUIDES)
    .map((name) => readFileSync(join(GUIDES, name), "utf8"))
    .join("");
  return new Map(
    [...text.matchAll(/^```\w+ title="(.+)"\n([\s\S]*?)^```/gm)].map(([, name = "", code = ""]) => [
      name,
      code.replaceAll("http://localhost:8080", process.env.LIVEGRID_URL ?? ""),
    ]),
  );
}

/** Adds a row to the demo's orders that sorts first, and that the demo's writer leaves alone. */
export async function firstOrder(grid: Grid, reference: string): Promise<void> {
  await grid.sql(
    `INSERT INTO orders (id, reference, customer, status, tags, quantity, price, paid, ordered_at)
     VALUES (-extract(epoch FROM clock_timestamp()) * 1000, '${reference}', 'Test', 'shipped', '{}', 1, 1, true, now())`,
  );
}
