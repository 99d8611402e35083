import { defineConfig } from "@playwright/test";
import tests from "../playwright.config.js";

process.env.LIVEGRID_JVM ??=
  "@../../../java.options -Xmx2g -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages";

export default defineConfig({
  ...tests,
  testDir: ".",
  projects: [{ testMatch: "*.bench.ts" }],
  globalSetup: "./server.ts",
  outputDir: "../../../../target/playwright",
  timeout: 300_000,
});
