import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find(existsSync);
const executablePath = process.env.CHROMIUM ?? onPath;

export default defineConfig({
  // A feature's tests are beside its code. e2e has the harness, and the tests of the package as a whole.
  testMatch: ["src/**/*.spec.ts", "e2e/*.spec.ts"],
  outputDir: "../../../target/playwright",
  globalSetup: "./e2e/server.ts",
  workers: 2,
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
