import { expect, test } from "../../../../e2e/fixtures.js";

const SEED = Number(process.env.EDIT_SEED ?? 20260104);
const ROUNDS = Number(process.env.EDIT_ROUNDS ?? 40);

/** Mulberry32. */
function generator(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
}

test(`only the cells that were meant change while another writer moves rows (seed ${SEED})`, async ({ grid, page }) => {
  test.setTimeout(60_000 + ROUNDS * 2_000);
  const random = generator(SEED);
  await grid.open(
    { sort: [{ id: "rank" }], columns: { rank: { footer: "sum", format: { kind: "text" } }, id: { footer: "sum" } } },
    `CREATE TABLE $t (id serial PRIMARY KEY, rank int NOT NULL, a text DEFAULT 'a', b text DEFAULT 'b');
     INSERT INTO $t (rank) SELECT generate_series(1, 400)`,
  );
  const meant = new Map<string, string | null>();

  /** Every write of the other's changes one of the two sums. */
  const caughtUp = () =>
    expect(async () => {
      await expect(page.locator(".lg-row[data-key][aria-busy]")).toHaveCount(0, { timeout: 100 });
      const [sums] = await grid.sql("SELECT sum(id) AS id, sum(rank) AS rank FROM $t");
      await expect(page.locator(".lg-footer bdi")).toHaveText([sums.id, sums.rank], { timeout: 100 });
    }).toPass({ intervals: [10], timeout: 15_000 });
  const underCursor = async () =>
    (await page.locator(".lg-body [data-key]:has([data-active])").getAttribute("data-key")) ?? "";

  const disturb = (id: string) => {
    const first = "(SELECT min(rank) FROM $t)";
    const statements = [
      `INSERT INTO $t (rank) SELECT ${first} - n FROM generate_series(1, ${[1, 3, 300][random(3)]}) n`,
      `UPDATE $t SET rank = rank + ${[2, 7, 5000][random(3)]} WHERE id = ${id}`,
      `UPDATE $t SET rank = ${first} + (id * ${7 + random(90)}) % 997 WHERE id % 3 = ${random(3)} AND id <> ${id}`,
      `DELETE FROM $t WHERE id = ${id}`,
      `DELETE FROM $t WHERE id IN (SELECT id FROM $t WHERE id <> ${id} ORDER BY rank LIMIT ${1 + random(3)})`,
    ];
    return grid.sql(statements[random(statements.length)] ?? "");
  };

  for (let round = 0; round < ROUNDS; round++) {
    await caughtUp();
    const action = (["type", "tab", "resort", "paste", "fill", "empty"] as const)[random(6)];
    await grid.root.press("Control+Home");
    await expect(page.locator('.lg-body [data-key][aria-rowindex="2"]')).toBeInViewport();
    await page.locator(`.lg-body [aria-rowindex="${3 + random(8)}"] [data-column=a]`).click();
    for (let moves = random(3); moves > 0; moves--) await grid.keys(random(3) ? "ArrowDown" : "ArrowUp");
    if (!(await page.locator(".lg-body [data-active]").isVisible())) await grid.keys("ArrowDown");
    const ids = [await underCursor()];
    const ranged = action === "fill" || action === "empty";
    for (let more = ranged ? 1 + random(3) : 0; more > 0; more--) {
      await grid.keys("Shift+ArrowDown");
      ids.push(await underCursor());
    }
    const mean = (column: string, value: string | null) => {
      for (const id of ids) meant.set(`${id}.${column}`, value);
    };

    // The other writes before the user's keys, seen or not yet, or in the middle of them. A range is all or nothing,
    // and a changed rank is a conflict, so for those the user waits to see what has happened.
    const written = action === "resort" ? undefined : disturb(ids[random(ids.length)] ?? "");
    if (ranged || random(2)) await written?.then(caughtUp);

    const text = `r${round}`;
    if (action === "type") await page.keyboard.type(`${text}\n`);
    else if (action === "tab") await grid.type(`${text}\t${text}b\n`);
    else if (action === "paste") await grid.paste(`${text}\t${text}b`);
    else if (action === "fill") await grid.paste(text);
    else if (action === "empty") await grid.keys("Delete");
    else {
      await grid.keys("ArrowLeft");
      await grid.type(`${90_000 + round}\t`);
      if (random(2)) await caughtUp();
      await page.keyboard.type(`${text}\n`);
    }
    mean("a", action === "empty" ? null : text);
    if (action === "tab" || action === "paste") mean("b", `${text}b`);
    await written;

    await expect
      .poll(
        async () =>
          (await grid.sql("SELECT id, a, b FROM $t")).flatMap((row) =>
            ["a", "b"].flatMap((column) => {
              const key = `${row.id}.${column}`;
              const wanted = meant.has(key) ? meant.get(key) : column;
              return row[column] === wanted ? [] : [`${key} is ${row[column]}, not ${wanted}`];
            }),
          ),
        { message: `round ${round}: ${action} in ${ids}`, intervals: [20] },
      )
      .toEqual([]);
  }
});
