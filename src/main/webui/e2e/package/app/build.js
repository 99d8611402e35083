// Builds each page of this app to dist, the first once more with React 18, and a page that is rendered on the server.
import { readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import { build } from "vite";

const common = { configFile: false, logLevel: "error", base: "./" };
const quick = { minify: false, reportCompressedSize: false };
const isCustomElement = (tag) => tag === "live-grid";
const react18 = Object.fromEntries(
  ["react", "react-dom"].map((name) => [name, resolve("react-18/node_modules", name)]),
);

await build({
  ...common,
  plugins: [vue({ template: { compilerOptions: { isCustomElement } } }), svelte({ configFile: false })],
  build: { ...quick, rolldownOptions: { input: readdirSync(".").filter((name) => name.endsWith(".html")) } },
});
await build({ ...common, resolve: { alias: react18 }, build: { ...quick, outDir: "dist/react-18" } });
await build({ ...common, build: { ...quick, ssr: "render.jsx", outDir: "rendered" } });

// What the hook adds to an app that has React anyway.
const [{ output }] = await build({
  ...common,
  build: {
    write: false,
    lib: { entry: "Revenue.jsx", formats: ["iife"], name: "app" },
    rolldownOptions: { external: /^react(\/|$)/ },
  },
});
writeFileSync("hook.js", output.map(({ code, source }) => code ?? source).join(""));
