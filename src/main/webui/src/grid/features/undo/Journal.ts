import { type Cells, LivegridError, type Row, type RowChange } from "../../../client/index.js";
import { own, same } from "../../../common/collections.js";
import type { Source } from "../../core/readRows.js";
import { type Direction, History } from "./History.js";
import { RowWriter, retryOnConflict } from "./RowWriter.js";
import type { Reverted } from "./revert.js";
import { type Changed, cellsOf, type Step, stepOf } from "./steps.js";

type Renames = Map<string, string>;

/** Runs a grid's writes one at a time, in the order that the user made them, and records each for undo. */
export class Journal {
  readonly history = new History();
  readonly writer: RowWriter;
  readonly #renames: Renames[] = [];
  readonly #listeners = new Set<(ids: Renames) => void>();
  #last: Promise<unknown> = Promise.resolve();

  /** `source` is replaced when a new grid takes over the journal, so that writes use the table's current columns. */
  constructor(public source: { readonly current: Source }) {
    this.writer = new RowWriter(() => this.source.current, {
      watched: (ids) => this.history.added(ids),
      rewritten: (before, after, set) => this.history.absorb(before, after, set),
      renamed: (ids) => {
        this.#renames.push(ids);
        for (const listener of this.#listeners) listener(ids);
      },
    });
  }

  /** Adds a listener for rows whose key the user has changed. Returns the function that removes it. */
  readonly onRename = (listener: (ids: Renames) => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** Changes cells and adds rows, all or none. `read` gives the changes when it is their turn. */
  save(read: () => Promise<RowChange[]>, rows: Cells[]): Promise<Step> {
    const seen = this.#renames.length;
    return this.#record(async () => {
      const idNow = (id: string) => this.#renames.slice(seen).reduce((old, ids) => ids.get(old) ?? old, id);
      const changes = await read();
      const added = await this.writer.insert(rows);
      try {
        const changed = await this.#update(changes.map((change) => ({ ...change, id: idNow(change.id) })));
        return stepOf({ added, changed });
      } catch (error) {
        // The insert and the update are two requests, so the insert is rolled back by hand. If that fails too, undo can
        // still do it.
        await this.writer.delete(added).catch(() => this.history.record(stepOf({ added })));
        throw error;
      }
    });
  }

  /** Sets cells in the rows that `read` gives, whatever they hold. */
  setAll(read: () => Promise<Row[]>, set: Cells): Promise<Step> {
    const change = ({ id, data }: Row) => ({ id, set, expect: cellsOf(Object.keys(set), (name) => own(data, name)) });
    return this.#record(() =>
      retryOnConflict(async (last) => stepOf({ changed: await this.writer.update((await read()).map(change), last) })),
    );
  }

  delete(read: () => Promise<Row[]>): Promise<Step> {
    return this.#record(() =>
      retryOnConflict(async (last) => {
        const deleted = await read();
        await this.writer.delete(deleted, last);
        return stepOf({ deleted });
      }),
    );
  }

  /** Runs a write that is too large to record. It clears the history, so that undo does not appear to revert it. */
  unrecorded<T>(write: () => Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      const result = await write();
      this.history.clear();
      return result;
    });
  }

  undoOrRedo(direction: Direction): Promise<Reverted | undefined> {
    return this.#inTurn(() => this.history.undoOrRedo(direction, this.writer));
  }

  /** A fast typist's edit may expect a value that their own earlier edit has replaced. That is not a conflict. */
  async #update(changes: RowChange[]): Promise<Changed[]> {
    try {
      return await this.writer.update(changes);
    } catch (error) {
      if (!(error instanceof LivegridError && error.current)) throw error;
      const now = await this.writer.read(changes.map(({ id }) => id));
      const rebased = changes.map(({ id, set, expect = {} }) => {
        const expected = (name: string) => {
          const mine = this.writer.stored(id, name);
          return mine !== undefined && same(mine, own(now.get(id)?.data, name)) ? mine : own(expect, name);
        };
        return { id, set, expect: cellsOf(Object.keys(expect), expected) };
      });
      if (same(rebased, changes)) throw error;
      return this.writer.update(rebased);
    }
  }

  #record(write: () => Promise<Step>): Promise<Step> {
    return this.#inTurn(async () => {
      const step = await write();
      this.history.record(step);
      return step;
    });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => {});
    return result;
  }
}
