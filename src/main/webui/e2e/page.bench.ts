import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures.js";

const WARMING_VISITS = 3;
const VISITS = 7;
const FRAMES = 300;

test("a million orders, with the writer running", async ({ grid, browser }) => {
  await grid.sql(`INSERT INTO orders SELECT id + n * 1000000, reference, customer, country, status, tags, quantity, price,
    discount, paid, ordered_at, ship_date, customer_id, product_id FROM orders, generate_series(1, 9) n`);
  // The insert's aftermath would take both cores from the browser. It includes loading the table again.
  await grid.sql("VACUUM ANALYZE orders");
  await grid.sql("CHECKPOINT");
  const [{ lsn }] = await grid.sql("SELECT pg_current_wal_lsn() AS lsn");
  const behind = () => grid.sql(`SELECT FROM pg_replication_slots WHERE confirmed_flush_lsn < '${lsn}'`);
  await expect.poll(behind, { timeout: 100_000 }).toEqual([]);
  await expect.poll(async () => (await grid.client.table("orders")).engine, { timeout: 100_000 }).toBe("memory");
  expect((await grid.client.query("orders", { limit: 0 })).total).toBe(1_000_000);
  const visits = [];
  // The first visits warm the server, whose compiler would take a core from the browser. Each has an empty cache.
  for (let visit = 0; visit < WARMING_VISITS + VISITS; visit++) {
    const page = await browser.newPage();
    await page.waitForTimeout(1_000);
    visits.push({ ...(await open(page, `${grid.url}/?table=orders`)), ...(await scroll(page, (visit + 1) / 12)) });
    await page.close();
  }
  const timed = visits.slice(WARMING_VISITS);
  const frames = timed.flatMap((visit) => visit.frames).sort((a, b) => a - b);
  console.log({
    firstRowsMs: timed.map(({ firstRowsMs }) => firstRowsMs).sort((a, b) => a - b),
    firstRowsOfWarmingMs: visits.slice(0, WARMING_VISITS).map(({ firstRowsMs }) => firstRowsMs),
    scriptBytes: timed[0]?.scriptBytes,
    frameMs: Object.fromEntries(
      [50, 95, 99].map((share) => [share, frames[Math.floor((frames.length * share) / 100)]?.toFixed(1)]),
    ),
    framesMissed: `${frames.filter((time) => time > 20).length} of ${frames.length}`,
    framesWithUnloadedRows: timed.reduce((sum, { unloaded }) => sum + unloaded, 0),
    mostRows: Math.max(...timed.map(({ mostRows }) => mostRows)),
  });
});

/** Times the page up to the end of the frame that shows rows. */
async function open(page: Page, url: string) {
  await page.addInitScript(() => {
    const watcher = new MutationObserver(() => {
      if (!document.querySelector(".lg-body [data-key]")) return;
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => performance.mark("rows")));
    });
    watcher.observe(document, { childList: true, subtree: true });
  });
  await page.goto(url);
  return page.evaluate(async () => {
    const shown = await new Promise<number>((resolve) => {
      new PerformanceObserver((marks) => resolve(marks.getEntries()[0]?.startTime ?? 0)).observe({
        type: "mark",
        buffered: true,
      });
    });
    const scripts = (performance.getEntriesByType("resource") as PerformanceResourceTiming[]).filter(({ name }) =>
      name.endsWith(".js"),
    );
    return {
      firstRowsMs: Math.round(shown),
      scriptBytes: scripts.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
    };
  });
}

/** Jumps to a share of the table, and from there scrolls by more than a row in every frame. */
async function scroll(page: Page, share: number) {
  const table = page.locator(".lg-table");
  await table.evaluate((element, share) => element.scrollTo(0, element.scrollHeight * share), share);
  await page.waitForTimeout(500);
  return table.evaluate(async (element, count) => {
    const seen = { frames: [] as number[], unloaded: 0, mostRows: 0 };
    let top = element.scrollTop;
    for (let last = await new Promise(requestAnimationFrame); seen.frames.length < count;) {
      top += 40;
      element.scrollTop = top;
      const now = await new Promise(requestAnimationFrame);
      seen.frames.push(now - last);
      last = now;
      seen.unloaded += element.querySelector(".lg-skeleton") ? 1 : 0;
      seen.mostRows = Math.max(seen.mostRows, element.querySelectorAll("[role=row]").length);
    }
    return seen;
  }, FRAMES);
}
