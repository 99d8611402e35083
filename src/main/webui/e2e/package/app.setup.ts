import { execSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "@playwright/test";
import { appFolder, recipes } from "./app.js";

/** The code that puts a recipe's component on a page. */
function mount(name: string): string {
  if (name.endsWith(".vue"))
    return `import { createApp } from "vue"; import App from "./${name}"; createApp(App).mount(root);`;
  if (name.endsWith(".svelte"))
    return `import { mount } from "svelte"; import App from "./${name}"; mount(App, { target: root });`;
  return `import { createElement } from "react"; import { createRoot } from "react-dom/client";
    import * as recipe from "./${name}"; createRoot(root).render(createElement(Object.values(recipe)[0]));`;
}

test("a new app installs the packed package, and builds its own pages and the guides' recipes", () => {
  test.setTimeout(600_000);
  const root = appFolder();
  const run = (command: string, cwd = root) => execSync(command, { cwd, stdio: "pipe" });
  const write = (name: string, text: string) => writeFileSync(join(root, name), text);
  cpSync("e2e/package/app", root, { recursive: true });
  mkdirSync(join(root, "public"), { recursive: true });
  for (const [name, code] of recipes()) {
    if (name.endsWith(".html")) write(`public/${name}`, code);
    else if (name === "Page.jsx") write(name, code);
    else if (!name.endsWith(".sql")) {
      // A test may give a recipe a table of its own.
      write(name, code.replace('table: "orders"', 'table: new URLSearchParams(location.search).get("table")'));
      write(`${name}.html`, `<!doctype html><div id="root"></div><script type="module">${mount(name)}</script>`);
    }
  }
  run(`npm pack --pack-destination "${root}"`, ".");
  run("npm install --prefer-offline --no-audit ./livegrid-0.1.0.tgz");
  run("npm install --prefer-offline --no-audit", join(root, "react-18"));
  run("node build.js");
});
