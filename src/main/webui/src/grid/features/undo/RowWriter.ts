import { type Cells, LivegridError, type Row, type RowChange } from "../../../client/index.js";
import { own, same, sleep } from "../../../common/collections.js";
import { among, readRows, type Source } from "../../core/readRows.js";
import { type Changed, cellsOf } from "./steps.js";

const ATTEMPTS = 4;
const RETRY_MS = 60;

interface WriteListener {
  /** Called when a write has changed keys, with the new id for each old one. */
  renamed(ids: Map<string, string>): void;
  /** Says which of these rows it needs to see before and after a write. */
  watched(ids: string[]): string[];
  rewritten(before: Row, after: Row, set: Cells): void;
}

/** Writes to one table, and says what each write did. */
export class RowWriter {
  #version: string | undefined;
  /** The last value that this user stored in each cell. */
  readonly #stored = new Map<string, Cells>();

  constructor(
    readonly source: () => Source,
    private readonly listener: WriteListener,
  ) {}

  /** The columns that a row is made from. */
  get writable(): string[] {
    return this.source().table.columns.flatMap(({ name, writable }) => (writable ? [name] : []));
  }

  stored(id: string, column: string): Cells[string] | undefined {
    return own(this.#stored.get(id), column);
  }

  /** The rows that still exist, by id. They include this user's writes on any server. */
  async read(ids: string[]): Promise<Map<string, Row>> {
    return new Map((await readRows(this.source(), ids, { after: this.#version })).map((row) => [row.id, row]));
  }

  /**
   * Updates with optimistic locking: each change expects its cells' old values. `force` records them without checking.
   */
  async update(changes: RowChange[], force = false): Promise<Changed[]> {
    if (changes.length === 0) return [];
    const { client, table } = this.source();
    const watched = await this.read(this.listener.watched(changes.map(({ id }) => id)));
    const { rows, version } = await client.update(
      table.name,
      force ? changes.map(({ id, set }) => ({ id, set })) : changes,
    );
    this.#version = version;

    const ids = new Map<string, string>();
    const changed = changes.flatMap(({ id, set, expect }, index): Changed[] => {
      const row = rows[index];
      if (!row) return [];
      if (row.id !== id) ids.set(id, row.id);
      const before = watched.get(id);
      if (before) this.listener.rewritten(before, row, set);
      const names = Object.keys(set).filter((name) => !same(own(expect, name), own(row.data, name)));
      const after = cellsOf(names, (name) => own(row.data, name));
      this.#stored.set(row.id, { ...this.#stored.get(id), ...after });
      return names.length > 0 ? [{ id: row.id, before: cellsOf(names, (name) => own(expect, name)), after }] : [];
    });
    if (ids.size > 0) this.listener.renamed(ids);
    return changed;
  }

  async insert(cells: Cells[]): Promise<Row[]> {
    if (cells.length === 0) return [];
    const { client, table } = this.source();
    const { rows, version } = await client.insert(table.name, cells);
    this.#version = version;
    return rows;
  }

  /** Deletes all the rows or none. Unless `force` is set, none if one has changed since it was read. */
  async delete(rows: Row[], force = false): Promise<void> {
    if (rows.length === 0) return;
    const { client, table } = this.source();
    const { version } = await client.bulk(table.name, {
      query: force ? undefined : { filter: among(rows, this.writable) },
      selection: { ids: rows.map(({ id }) => id) },
      expectCount: rows.length,
      delete: true,
    });
    this.#version = version;
  }
}

/** Runs a read and the write that depends on it, and retries both if someone else wrote in between. */
export async function retryOnConflict<T>(attempt: (last: boolean) => Promise<T>): Promise<T> {
  for (let count = 1; ; count++) {
    try {
      return await attempt(count === ATTEMPTS);
    } catch (error) {
      const code = error instanceof LivegridError ? error.code : "";
      // The last attempt may omit the expected values, which can bring a request under the size limit.
      if (count === ATTEMPTS || !["conflict", "not-found", "too-large"].includes(code)) throw error;
      await sleep(count * RETRY_MS);
    }
  }
}
