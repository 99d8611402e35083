import { useRef } from "react";
import type { Facet, Query, Value } from "../../../client/index.js";
import { own } from "../../../common/collections.js";
import { useAsync, useThrottled } from "../../../common/ui/hooks.js";
import type { GridColumn } from "../../core/columns/column.js";
import { type Grid, useGrid } from "../../core/context.js";
import { useLive } from "../../core/live/LiveProvider.js";
import { compareNumbers } from "../../core/values/formatNumber.js";

const RECOUNT_MS = 2000;

type Bar = NonNullable<Facet["histogram"]>[number];

interface Props {
  column: GridColumn;
  within: Query;
  range?: Value[];
  onChange?(range: Value[]): void;
}

/** A click takes one bar, and a drag several. The inputs below do the same from the keyboard. */
export function Histogram({ column, within, range: [low = null, high = null] = [], onChange }: Props) {
  const grid = useGrid();
  const { client, table, format } = grid;
  const version = useThrottled(useLive().data?.version, RECOUNT_MS);
  const { value } = useAsync(JSON.stringify([column.name, within, version]), (signal) =>
    client.values(table.name, { column: column.name, query: within }, signal),
  );
  const drag = useRef({ origin: 0, picks: 0 });
  const bars = value?.histogram ?? [];
  const tallest = Math.max(1, ...bars.map(({ count }) => count));

  const pick = async (index: number) => {
    const { origin } = drag.current;
    const picked = bars.slice(Math.min(origin, index), Math.max(origin, index) + 1);
    const [first, last] = [picked[0], picked.at(-1)];
    if (!onChange || !first || !last || picked.every(({ count }) => count === 0)) return;
    const turn = ++drag.current.picks;
    const end = last === bars.at(-1) ? last.to : await greatestIn(grid, column, last);
    if (turn === drag.current.picks) onChange([first.from, end]);
  };
  const order = (a: Value, b: Value) => (a === null || b === null ? -1 : compareNumbers(String(a), String(b)));
  const isOn = (bar: Bar) => order(bar.from, high) <= 0 && order(low, bar.to) < (bar === bars.at(-1) ? 1 : 0);

  return (
    <div aria-hidden dir="ltr">
      <div className="lg-histogram" data-still={onChange ? undefined : ""}>
        {bars.map((bar, index) => (
          <div
            key={String(bar.from)}
            title={`${format.text(column, bar.from)} – ${format.text(column, bar.to)}: ${format.count(bar.count)}`}
            data-on={isOn(bar) || undefined}
            onPointerDown={() => {
              drag.current.origin = index;
              pick(index).catch(grid.fail);
            }}
            onPointerEnter={(event) => event.buttons === 1 && pick(index).catch(grid.fail)}
          >
            <span style={{ height: `${bar.count && Math.max(4, (100 * bar.count) / tallest)}%` }} />
          </div>
        ))}
      </div>
      <div className="lg-line lg-axis">
        {[value?.min, value?.max].map(
          (end, index) => end != null && <small key={index ? "max" : "min"}>{format.text(column, end)}</small>,
        )}
      </div>
    </div>
  );
}

/** A bar excludes its `to`, but `between` includes its end. So the range ends at the greatest value in the bar. */
async function greatestIn(
  { client, table, matching }: Grid,
  { name, type }: GridColumn,
  { from, to }: Bar,
): Promise<Value> {
  if (type === "integer") return Number(to) - 1;
  if (type === "bigint") return String(BigInt(String(to)) - 1n);
  const filter = { column: name, op: "lt", value: to } as const;
  const { aggregates } = await client.query(table.name, {
    ...matching,
    search: undefined,
    filter,
    aggregates: { [name]: ["max"] },
    limit: 0,
  });
  return (own(aggregates, name)?.max as Value | undefined) ?? from;
}
