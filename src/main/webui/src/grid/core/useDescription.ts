import { useAsync } from "../../common/ui/hooks.js";
import { useGrid } from "./context.js";
import { describeTable } from "./describeTable.js";

/** The description of a linked table once it has loaded, or why it has not. */
export function useDescription(name: string | undefined) {
  const grid = useGrid();
  const { value, error, current } = useAsync(name ?? "", () => (name ? describeTable(grid, name) : undefined));
  return { described: current ? value : undefined, problem: error ? grid.explain(error) : undefined };
}
