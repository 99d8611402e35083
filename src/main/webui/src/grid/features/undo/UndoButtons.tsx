import { Redo2, Undo2 } from "lucide-react";
import { IconButton } from "../../../common/ui/controls.js";
import { type Grid, useGrid } from "../../core/context.js";
import { useWrites, type Writes } from "../editing/WritesProvider.js";
import type { Direction } from "./History.js";
import { DependentsError, type Reverted } from "./revert.js";
import { cellCount, type Step } from "./steps.js";

const MOST_NAMED = 5;

export function UndoButtons() {
  const grid = useGrid();
  const writes = useWrites();
  return (["undo", "redo"] as const).map((direction) => (
    <IconButton
      key={direction}
      className="lg-flip"
      icon={direction === "undo" ? Undo2 : Redo2}
      label={grid.t(direction)}
      hint={hintOf(grid, direction, writes.journal.history.next(direction))}
      isDisabled={!writes.journal.history.next(direction)}
      onPress={() => undoOrRedo(grid, writes, direction)}
    />
  ));
}

const placeOf = ({ t, column }: Grid, id: string, name: string | undefined) =>
  name === undefined ? t("wholeRow", { id }) : t("cellNamed", { name: column(name)?.label ?? name, id });

/** The changed cells of a step, if it has any. */
function cellsIn(grid: Grid, step: Step): string | undefined {
  const [first] = step.changed;
  const count = cellCount(step);
  return first && (count === 1 ? placeOf(grid, first.id, Object.keys(first.after)[0]) : grid.t("cells", { count }));
}

/** Says beforehand that the button writes to the database, and where. It does not take back a sort or a filter. */
function hintOf(grid: Grid, direction: Direction, step: Step | undefined): string | undefined {
  const what = step && (cellsIn(grid, step) ?? grid.t("rows", { count: step.added.length + step.deleted.length }));
  return what && grid.t(direction === "undo" ? "undoEdit" : "redoEdit", { what });
}

/** Undoes or redoes one step, and says what that did and what it left alone. */
export async function undoOrRedo(grid: Grid, { journal, run }: Writes, direction: Direction): Promise<void> {
  const { t, notify, fail } = grid;
  try {
    const result = await run([], () => journal.undoOrRedo(direction));
    if (!result) notify(t(direction === "undo" ? "nothingToUndo" : "nothingToRedo"));
    else if (result.leftAlone.length > 0) fail(describe(grid, direction, result));
    else notify(describe(grid, direction, result));
  } catch (error) {
    const step = journal.history.next(direction);
    const skip = () => run([], async () => step && journal.history.drop(step));
    const reason = error instanceof DependentsError ? t("hasDependents", { table: error.table }) : grid.explain(error);
    fail(t(direction === "undo" ? "undoFailed" : "redoFailed", { reason }), {
      action: { label: t("skipStep"), run: skip },
    });
  }
}

function describe(grid: Grid, direction: Direction, { step, leftAlone, newIds }: Reverted): string {
  const { t, locale } = grid;
  const list = (items: string[]) => new Intl.ListFormat(locale, { type: "unit", style: "short" }).format(items);
  const done = [
    cellsIn(grid, step),
    step.added.length > 0 && t("rowsPutBack", { count: step.added.length }),
    step.deleted.length > 0 && t("rowsTakenOut", { count: step.deleted.length }),
  ].filter((part) => typeof part === "string");
  const named = leftAlone.slice(0, MOST_NAMED).map((left) => placeOf(grid, left.id, left.column));
  if (leftAlone.length > MOST_NAMED) named.push(t("moreCount", { count: leftAlone.length - MOST_NAMED }));
  const sentences = [
    done.length > 0 && t(direction === "undo" ? "undone" : "redone", { list: list(done) }),
    newIds.size > 0 && t("newKeys"),
    named.length > 0 && t("leftAlone", { list: list(named) }),
  ];
  return sentences.filter(Boolean).join(" ") || t("alreadySo");
}
