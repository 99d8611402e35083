import type { Cells, Row } from "../../../client/index.js";
import { own, same } from "../../../common/collections.js";
import type { RowWriter } from "./RowWriter.js";
import { type Reverted, revert } from "./revert.js";
import { isEmptyStep, renamed, type Step } from "./steps.js";

const MOST_STEPS = 100;

export type Direction = "undo" | "redo";

/** The undo and redo stacks. */
export class History {
  #steps: Record<Direction, Step[]> = { undo: [], redo: [] };

  next(direction: Direction): Step | undefined {
    return this.#steps[direction].at(-1);
  }

  record(step: Step): void {
    if (!isEmptyStep(step)) this.#steps = { undo: [...this.#steps.undo, step].slice(-MOST_STEPS), redo: [] };
  }

  clear(): void {
    this.#steps = { undo: [], redo: [] };
  }

  drop(step: Step): void {
    for (const direction of ["undo", "redo"] as const)
      this.#steps[direction] = this.#steps[direction].filter((other) => other !== step);
  }

  /**
   * Undoes or redoes one step. A step that fails stays on its stack, since it may hold the only copy of a deleted row.
   */
  async undoOrRedo(direction: Direction, writer: RowWriter): Promise<Reverted | undefined> {
    const step = this.next(direction);
    if (!step) return undefined;
    const result = await revert(writer, step);
    this.drop(step);
    if (result.newIds.size > 0)
      for (const side of ["undo", "redo"] as const)
        this.#steps[side] = this.#steps[side].map((other) => renamed(other, result.newIds));
    if (!isEmptyStep(result.step)) this.#steps[direction === "undo" ? "redo" : "undo"].push(result.step);
    return result;
  }

  /** Those of these rows that a step has added. */
  added(ids: string[]): string[] {
    const added = new Set(this.#addedRows().map(({ id }) => id));
    return ids.filter((id) => added.has(id));
  }

  /** Records what a trigger changed when the user wrote to an added row, so that undo does not see a conflict in it. */
  absorb(before: Row, after: Row, set: Cells): void {
    for (const row of this.#addedRows().filter(({ id }) => id === before.id)) {
      const follows = (name: string) => !Object.hasOwn(set, name) && same(own(row.data, name), own(before.data, name));
      row.data = { ...row.data, ...Object.fromEntries(Object.entries(after.data).filter(([name]) => follows(name))) };
    }
  }

  #addedRows(): Row[] {
    return [...this.#steps.undo, ...this.#steps.redo].flatMap(({ added }) => added);
  }
}
