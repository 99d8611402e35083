import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

/** The server sends these copies to browsers that take gzip. */
export function gzipAssets(): Plugin {
  return {
    name: "gzip-assets",
    writeBundle({ dir = "" }, bundle) {
      for (const name of Object.keys(bundle).filter((name) => /^assets\/.*\.(js|css)$/.test(name))) {
        writeFileSync(join(dir, `${name}.gz`), gzipSync(readFileSync(join(dir, name)), { level: 9 }));
      }
    },
  };
}

/**
 * Writes /element.js, which loads the element's code from a file that browsers may cache for good. It works as a
 * module and as a classic script, where a relative import from another origin has no base.
 */
export function elementLoader(): Plugin {
  return {
    name: "element-loader",
    generateBundle(_, bundle) {
      const entry = Object.values(bundle).find((file) => file.type === "chunk" && file.isEntry);
      const path = JSON.stringify(`./${entry?.fileName}`);
      const source = `import(document.currentScript ? new URL(${path}, document.currentScript.src).href : ${path});\n`;
      this.emitFile({ type: "asset", fileName: "element.js", source });
    },
  };
}
