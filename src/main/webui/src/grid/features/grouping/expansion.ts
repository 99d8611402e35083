import type { Value } from "../../../client/index.js";
import { same, toggled } from "../../../common/collections.js";
import { type GridColumn, isTimestamp, shownBy } from "../../core/columns/column.js";
import type { Grid } from "../../core/context.js";
import type { GridState } from "../../core/state/state.js";

const MOST_GROUPS = 8;
const MOST_LISTED = 10_000;

export function groupBy({ state, update }: Grid, column: GridColumn): void {
  // Hardly two rows have the same timestamp.
  const { name } = (isTimestamp(column) && !column.period && column.periods?.at(-1)) || shownBy(column);
  if (column.can.group && state.groupBy.length < MOST_GROUPS) update({ groupBy: toggled(state.groupBy, name, true) });
}

export function isExpanded({ expanded }: GridState, id: string): boolean {
  return expanded === true || expanded.includes(id);
}

/** Opens or closes a group by its path, or a tree's row by its id. */
export async function toggleExpanded(grid: Grid, item: Value[] | string): Promise<void> {
  try {
    const all = grid.state.expanded === true ? await everyBranch(grid) : [];
    // Drop the list if the user has changed the grouping while it was loading.
    grid.update(({ expanded, groupBy }) =>
      same(groupBy, grid.state.groupBy)
        ? { expanded: toggled(expanded === true ? all : expanded, item, all.length > 0 ? false : undefined) }
        : {},
    );
  } catch (error) {
    grid.fail(error);
  }
}

/** A query cannot say "all but one", so closing one of all needs the list of the others. */
async function everyBranch({ client, table, lines, state, t }: Grid): Promise<(Value[] | string)[]> {
  const list = async (nesting: object) => {
    const slice = await client.query(table.name, {
      ...lines,
      ...nesting,
      groupFooters: undefined,
      sort: [],
      columns: [],
      limit: MOST_LISTED,
    });
    if (slice.size > MOST_LISTED) throw new Error(t("tooManyBranches"));
    return slice.rows;
  };
  if (state.groupBy.length === 0) {
    // The parents are the values of the parent column, of which there are far fewer than rows.
    const whole = { filter: undefined, search: undefined, tree: undefined };
    const parents = await list({ ...whole, groupBy: [state.tree], expanded: [] });
    return parents.flatMap(({ group }) => (group && group.value !== null ? [String(group.value)] : []));
  }
  let paths: Value[][] = [];
  for (let depth = 1; depth <= state.groupBy.length; depth++) {
    const found = await list({ groupBy: state.groupBy.slice(0, depth), expanded: paths });
    paths = found.flatMap((line) => (line.group ? [line.group.path] : []));
  }
  return paths;
}
