// Times Perspective on a CSV of the orders. Reads the views to open as JSON, and prints what each took and counted.
import { readFileSync } from "node:fs";
import perspective from "@perspective-dev/client";

const { csv, views, changes } = JSON.parse(readFileSync(0, "utf8"));
const table = await perspective.table(readFileSync(csv, "utf8"), { index: "id" });

async function timed(work) {
  const start = performance.now();
  const count = await work();
  return { millis: performance.now() - start, count };
}

// A flat view has no totals, so those take a second view.
async function open(config) {
  const rows = await table.view(config);
  const totals = await table.view({
    ...config,
    sort: [],
    group_by: ["paid"],
    columns: ["id", "price"],
    aggregates: { id: "count", price: "sum" },
  });
  return {
    async read(offset) {
      await rows.to_columns({ start_row: offset, end_row: offset + 100 });
      return (await totals.to_columns({ end_row: 1 })).id[0];
    },
    close: () => Promise.all([rows.delete(), totals.delete()]),
  };
}

const queries = [];
for (const { offset, ...config } of views) {
  let view;
  queries.push(
    await timed(async () => {
      view = await open(config);
      return view.read(offset);
    }),
  );
  await view.close();
}

const { offset, ...first } = views[0];
const live = await open(first);
const updates = [];
for (const rows of changes) {
  updates.push(
    await timed(async () => {
      await table.update(rows);
      return live.read(offset);
    }),
  );
}
console.log(JSON.stringify({ queries, updates }));
