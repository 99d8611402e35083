import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const folders = (process.env.PATH ?? "").split(delimiter);
// The headless shell has no windows to set up for each test, and takes half the time.
const onPath = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => folders.map((folder) => join(folder, name)))
  .find(existsSync);
const executablePath = process.env.CHROMIUM ?? onPath;

export default defineConfig({
  // A feature's tests are beside its code. e2e has the harness, and the tests of the package in an app of its own.
  projects: [
    { name: "app", testMatch: "e2e/package/app.setup.ts" },
    {
      name: "page",
      testMatch: ["src/**/*.spec.ts", "e2e/*.spec.ts", "releases/**/*.spec.ts"],
      testIgnore: "e2e/package/**",
    },
    { name: "package", testMatch: "e2e/package/*.spec.ts", dependencies: ["app"] },
  ],
  outputDir: "../../../target/playwright",
  globalSetup: "./e2e/server.ts",
  workers: 2,
  // Two browsers, a server and a database share the cores. A test that passes only when run again is listed as flaky.
  retries: 1,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 10_000 },
  use: {
    // Without a Chromium on the path, Playwright looks for an installed Chrome.
    channel: executablePath ? undefined : "chrome",
    launchOptions: { executablePath, args: ["--disable-background-networking", "--disable-quic"] },
    viewport: { width: 1500, height: 760 },
    locale: "en-US",
    timezoneId: "Europe/Berlin",
    actionTimeout: 10_000,
    permissions: ["clipboard-read", "clipboard-write"],
    screenshot: "only-on-failure",
  },
});
