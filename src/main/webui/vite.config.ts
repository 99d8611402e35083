import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { defineConfig } from "vitest/config";

const server = process.env.LIVEGRID_URL ?? "http://localhost:8080";

// The first browsers with light-dark(), on which the themes rest.
const cssTarget = ["chrome123", "firefox120", "safari17.5"];

export default defineConfig(({ mode }) => ({
  plugins: [react(), mode !== "package" && gzipAssets()],
  base: "./",
  server: { proxy: { "/api": { target: server, ws: true } } },
  test: { include: ["{src,releases}/**/*.test.ts"] },
  build:
    mode === "package"
      ? {
          cssTarget,
          outDir: "lib",
          copyPublicDir: false,
          minify: false,
          lib: {
            entry: { index: "src/index.ts", client: "src/client/index.ts" },
            formats: ["es" as const],
            cssFileName: "style",
          },
          rolldownOptions: { external: /^[@a-z][^:]*$/, output: { banner: bannerOf } },
        }
      : { cssTarget, assetsInlineLimit: 0, chunkSizeWarningLimit: 900 },
}));

/** The server sends these copies to browsers that take gzip. */
function gzipAssets(): Plugin {
  return {
    name: "gzip-assets",
    writeBundle({ dir = "" }, bundle) {
      for (const name of Object.keys(bundle).filter((name) => /\.(js|css)$/.test(name))) {
        writeFileSync(join(dir, `${name}.gz`), gzipSync(readFileSync(join(dir, name)), { level: 9 }));
      }
    },
  };
}

/** Frameworks with server components need to be told that the grid runs in the browser. */
function bannerOf(chunk: { name: string }): string {
  return chunk.name === "index" ? '"use client";' : "";
}
