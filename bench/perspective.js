import { readFileSync } from "node:fs";
import perspective from "@perspective-dev/client";

// Times Perspective on a CSV of the orders. Reads batches of changes as JSON, and prints what each took and counted.
const { csv, changes } = JSON.parse(readFileSync(0, "utf8"));
const table = await perspective.table(readFileSync(csv, "utf8"), { index: "id" });

const filter = [
  ["country", "==", "AR"],
  ["quantity", ">", 100],
];
const rows = await table.view({ filter, sort: [["price", "desc"]] });
// A flat view has no totals, so those take a second view.
const totals = await table.view({
  filter,
  group_by: ["paid"],
  columns: ["id", "price"],
  aggregates: { id: "count", price: "sum" },
});

const updates = [];
for (const batch of changes) {
  const start = performance.now();
  await table.update(batch);
  await rows.to_columns({ end_row: 100 });
  const count = (await totals.to_columns({ end_row: 1 })).id[0];
  updates.push({ millis: performance.now() - start, count });
}
console.log(JSON.stringify(updates));
