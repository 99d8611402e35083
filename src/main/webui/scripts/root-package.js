// npm installs from a git address only what the repository's top folder describes. This writes that package.json from
// the one here. With --check, it only fails if that file is out of date. With --prepare, it builds the package there.
import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";

const TOP = "../../..";

const {
  scripts: _scripts,
  devDependencies: _devDependencies,
  ...published
} = JSON.parse(readFileSync("package.json", "utf8"));
const prepare = "cd src/main/webui && node scripts/root-package.js --prepare";
const text = `${JSON.stringify({ ...published, scripts: { prepare } }, null, 2)}\n`;

if (process.argv.includes("--prepare")) {
  // npm runs this twice for one installation.
  if (!isBuilt()) {
    execSync("npm ci --include=dev --prefer-offline && npm run prepack", { stdio: "inherit" });
    rmSync(`${TOP}/lib`, { recursive: true, force: true });
    cpSync("lib", `${TOP}/lib`, { recursive: true });
  }
} else if (!process.argv.includes("--check")) {
  writeFileSync(`${TOP}/package.json`, text);
} else if (readFileSync(`${TOP}/package.json`, "utf8") !== text) {
  console.error("The top folder's package.json differs from this one. Run `node scripts/root-package.js`.");
  process.exitCode = 1;
}

function isBuilt() {
  const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = ["src", "build"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  return [...sources, "package.json", "vite.config.ts"].every((file) => changed(file) < changed(`${TOP}/lib/index.js`));
}
