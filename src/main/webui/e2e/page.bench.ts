import { expect, test } from "./fixtures.js";

test("a million orders, with the writer running", async ({ grid, page }) => {
  await grid.sql(`INSERT INTO orders SELECT id + n * 1000000, reference, customer, country, status, tags, quantity, price,
    discount, paid, ordered_at, ship_date FROM orders, generate_series(1, 9) n`);
  await expect
    .poll(async () => (await grid.client.query("orders", { limit: 0 })).total, { timeout: 200_000 })
    .toBe(1_000_000);
  // The insert's aftermath would take both cores from the browser.
  await grid.sql("VACUUM ANALYZE orders");
  await grid.sql("CHECKPOINT");
  await expect.poll(async () => (await grid.client.table("orders")).engine, { timeout: 200_000 }).toBe("memory");
  await page.goto(`${grid.url}/?table=orders`);
  await page.waitForTimeout(10_000);

  const firstRowsMs: number[] = [];
  let scriptBytes = 0;
  const browser = await page.context().newCDPSession(page);
  await browser.send("Network.enable");
  await browser.send("Network.setCacheDisabled", { cacheDisabled: true });
  for (let visit = 0; visit < 5; visit++) {
    await page.goto(`${grid.url}/?table=orders`, { waitUntil: "commit" });
    const shown = await page.waitForFunction(() => document.querySelector(".lg-body [data-key]") && performance.now());
    firstRowsMs.push(Math.round(Number(await shown.jsonValue())));
    scriptBytes = await page.evaluate(() =>
      (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
        .filter(({ name }) => name.endsWith(".js"))
        .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
    );
  }
  const scrolling = await grid.root.evaluate(async (element) => {
    const frames: number[] = [];
    let mostRows = 0;
    element.scrollTop = element.scrollHeight / 2;
    for (let last = await new Promise(requestAnimationFrame); frames.length < 400; ) {
      element.scrollTop += 40;
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - last);
      last = now;
      mostRows = Math.max(mostRows, element.querySelectorAll("[role=row]").length);
    }
    frames.sort((a, b) => a - b);
    return { medianFrameMs: frames[200], p95FrameMs: frames[380], mostRows };
  });
  console.log({ firstRowsMs, scriptBytes, ...scrolling });
});
