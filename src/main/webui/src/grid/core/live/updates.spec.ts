import { expect, test } from "../../../../e2e/fixtures.js";

test("changes flash, are held back while paused, and arrive after a reconnection", async ({ grid, page }) => {
  let cut = async () => {};
  let down = false;
  await page.routeWebSocket(/live/, (socket) => {
    if (down) return socket.close();
    socket.connectToServer();
    cut = () => socket.close();
  });
  await grid.open();
  await grid.sql("UPDATE $t SET name = 'new' WHERE id = 1");
  await expect(grid.cell(1, "name")).toHaveText("new");
  await expect(grid.cell(1, "name")).toHaveCSS("animation-name", /flash/);
  await expect(grid.cell(1, "price")).toHaveCSS("animation-name", "none");
  await grid.row(1).getByRole("checkbox").click();
  await grid.press("Pause updates");
  await grid.sql("DELETE FROM $t WHERE id = 1");
  await expect(page.getByText("0 selected")).toBeVisible();
  await expect(grid.row(1)).toBeVisible();
  await grid.press("Resume updates");
  await expect(grid.row(1)).toBeHidden();
  down = true;
  await cut();
  await expect(page.getByText("Reconnecting")).toBeVisible();
  await grid.sql("UPDATE $t SET name = 'back' WHERE id = 3");
  down = false;
  await expect(grid.cell(3, "name")).toHaveText("back");
});
