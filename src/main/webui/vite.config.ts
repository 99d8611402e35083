import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

const server = process.env.LIVEGRID_URL ?? "http://localhost:8080";

// The first browsers with light-dark(), on which the themes rest.
const cssTarget = ["chrome123", "firefox120", "safari17.5"];

export default defineConfig(({ mode }) => ({
  plugins: [react()],
  base: "./",
  server: { proxy: { "/api": { target: server, ws: true } } },
  test: { include: ["src/**/*.test.ts"] },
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

/** Frameworks with server components need to be told that the grid runs in the browser. */
function bannerOf(chunk: { name: string }): string {
  return chunk.name === "index" ? '"use client";' : "";
}
