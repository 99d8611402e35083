import { resolve } from "node:path";
import react from "@vitejs/plugin-react";
import { defineConfig, mergeConfig, type ViteUserConfig } from "vitest/config";
import { elementLoader, gzipAssets } from "./build/plugins.js";
import { scopeStyles } from "./build/scopeStyles.js";

const server = process.env.LIVEGRID_URL ?? "http://localhost:8080";

const page: ViteUserConfig = {
  plugins: [react(), gzipAssets()],
  server: { proxy: { "/api": { target: server, ws: true } } },
  test: { include: ["{src,releases}/**/*.test.ts"] },
};

/** The element brings its own React, so that a page needs none. */
const element = (outDir: string, entryFileNames: string, chunkFileNames: string): ViteUserConfig["build"] => ({
  outDir,
  emptyOutDir: false,
  copyPublicDir: false,
  modulePreload: false,
  rolldownOptions: { input: { element: "src/element/index.ts" }, output: { entryFileNames, chunkFileNames } },
});

/** A file for each module, so that a bundler takes only what an app imports. */
const library: ViteUserConfig = {
  plugins: [react({ jsxImportSource: "#scoped" }), scopeStyles()],
  resolve: { alias: { "#scoped/jsx-runtime": resolve("build/jsx-runtime.ts") } },
  build: {
    outDir: "lib",
    copyPublicDir: false,
    minify: false,
    lib: {
      entry: ["index", "server", "client/index", "adapters/ag-grid", "adapters/mui", "adapters/tanstack"].map(
        (name) => `src/${name}.ts`,
      ),
      formats: ["es"],
      cssFileName: "style",
    },
    rolldownOptions: {
      external: (id) => /^[@a-z][^:]*$/.test(id) && !id.startsWith("src/"),
      output: {
        preserveModules: true,
        preserveModulesRoot: "src",
        entryFileNames: "[name].js",
        // Frameworks with server components need to be told what runs in the browser.
        banner: ({ name }) => (["index", "adapters/mui", "adapters/tanstack"].includes(name) ? '"use client";' : ""),
      },
    },
  },
};

const MODES: Record<string, ViteUserConfig> = {
  package: library,
  "package-element": { plugins: [react()], build: element("lib/element", "index.js", "[name].js") },
  "served-element": {
    plugins: [react(), elementLoader(), gzipAssets()],
    build: element("dist", "assets/[name]-[hash].js", "assets/element-[name]-[hash].js"),
  },
};

export default defineConfig(({ mode }) =>
  mergeConfig(MODES[mode] ?? page, {
    base: "./",
    build: {
      // The first browsers with light-dark(), on which the themes rest.
      cssTarget: ["chrome123", "firefox120", "safari17.5"],
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 900,
      reportCompressedSize: false,
    },
  }),
);
