import { expect, test } from "../../../../e2e/fixtures.js";

const BY_PRICE = { sort: [{ id: "price" }] };

test("after an edit that sorts the row away, Tab and typing stay in its record", async ({ grid, page }) => {
  await grid.open({ ...BY_PRICE, columnOrder: ["id", "price", "name"] });
  await grid.cell(3, "price").click();
  await grid.type("9999\tm");
  await expect(grid.cell(3, "price")).toHaveText("9,999.00");
  await grid.keys("Escape");
  await expect(grid.row(3)).toContainText("Moved");
  await expect(grid.row(4).locator(".lg-number")).toHaveText("3");
  await grid.accessible();
  await page.keyboard.type("mine\n");
  await grid.stored("SELECT array_agg(id) FROM $t WHERE name = 'mine'", [[3]]);
  await expect(grid.row(3)).toBeHidden();
  await expect(grid.cell(4, "name")).toHaveAttribute("data-active");
});

test("typing goes to the cursor's record after rows come above it, and nowhere once it is deleted", async ({
  grid,
  page,
}) => {
  await grid.open(BY_PRICE);
  await grid.cell(3, "name").click();
  await grid.sql("INSERT INTO $t (price) SELECT -n FROM generate_series(1, 500) n");
  await expect(grid.row(3)).toBeHidden();
  await page.keyboard.type("mine\nmine\nmine\n");
  await grid.stored("SELECT array_agg(id ORDER BY id) FROM $t WHERE name = 'mine'", [[3, 4, 5]]);

  await grid.cell(1499, "name").click();
  await grid.sql("DELETE FROM $t WHERE id = 1499");
  await expect(grid.row(1499)).toBeHidden();
  await expect(async () => {
    await grid.keys("Delete");
    await expect(grid.toast).toHaveText("This row has been deleted.", { timeout: 200 });
  }).toPass();
  await grid.type("lost\tlost\n");
  await expect(grid.root).toBeFocused();
  await grid.keys("ArrowLeft");
  await grid.paste("lost");
  await grid.keys("ArrowDown");
  await page.keyboard.type("next\n");
  await grid.stored("SELECT array_agg(id || name) FROM $t WHERE name IN ('lost', 'next')", [["1498next"]]);
});

test("the cursor follows a changed key, Tab skips cells, and a dropped column takes no typing", async ({
  grid,
  page,
}) => {
  await grid.open();
  await grid.cell(3, "id").click();
  await grid.type("777\tmine\t\t\t");
  await grid.stored("SELECT array_agg(id) FROM $t WHERE name = 'mine'", [[777]]);
  await expect(grid.cell(777, "paid")).toHaveAttribute("data-active");
  await grid.sql("ALTER TABLE $t DROP paid");
  await expect(grid.header("paid")).toHaveCount(0);
  await page.keyboard.type("5");
  await expect(page.locator(".lg-editor")).toHaveCount(0);
});

test("keys typed before the row has loaded start its editor", async ({ grid, page }) => {
  const held: (string | Buffer)[] = [];
  let release: (() => void) | undefined;
  let holding = false;
  await page.routeWebSocket(/live/, (socket) => {
    socket.connectToServer().onMessage((message) => (holding ? held.push(message) : socket.send(message)));
    release = () => {
      holding = false;
      for (const message of held) socket.send(message);
    };
  });
  await grid.open();
  await grid.cell(1, "name").click();
  holding = true;
  await grid.keys("Control+ArrowDown");
  await page.keyboard.type("Ear");
  release?.();
  await expect(grid.cell(300, "name").getByRole("textbox")).toHaveValue("Ear");
});

test("a refused save does not take the focus from the next edit", async ({ grid, page }) => {
  await grid.open();
  let answer = () => {};
  const held = new Promise<void>((resolve) => {
    answer = resolve;
  });
  await page.route("**/rows", (route) => held.then(() => route.continue()));
  await grid.cell(1, "price").click();
  await page.keyboard.type("1.005\n5\n");
  // The same cell twice, and back to what the screen still shows, is no conflict with oneself.
  await grid.keys("ArrowUp");
  await page.keyboard.type("2.10\n");
  answer();
  await expect(page.getByRole("alert")).toContainText("“1.005” was not saved in price in row 1.");
  await page.keyboard.type("7\n");
  await grid.stored("SELECT array_agg(price::text ORDER BY id) FROM $t WHERE id < 4", [["1.10", "2.10", "7.00"]]);
  await expect(grid.dialog).toBeHidden();

  // The message outlasts edits of other cells, and goes once its own cell is saved.
  await expect(grid.cell(3, "price")).toHaveText("7.00");
  await expect(page.getByRole("alert")).toBeVisible();
  await grid.cell(1, "price").click();
  await page.keyboard.type("1.01\n");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("the cursor stays in sight when an edit filters out the last row", async ({ grid, page }) => {
  await grid.open();
  await grid.search.fill("country:ES id:<9");
  await expect(grid.count).toHaveText("3 of 300");
  await grid.cell(8, "country").click();
  await page.keyboard.type("FR\n");
  await expect(grid.count).toHaveText("2 of 300");
  await expect(grid.row(8)).toContainText("Moved");
  await expect(grid.cell(8, "country")).toHaveAttribute("data-active");
  await grid.keys("ArrowUp");
  await expect(grid.row(8)).toBeHidden();
  await expect(grid.cell(5, "country")).toHaveAttribute("data-active");
});
