import type { Filter, Query, Row } from "../../../client/index.js";
import { cellOf } from "../../core/columns/column.js";
import { among, ROWS_A_REQUEST, type Source } from "../../core/readRows.js";
import { namesIn } from "../filtering/conditions.js";

/** Which of the loaded rows pass one filter. The server says, and is asked again when a value that counts changes. */
export class Verdicts {
  readonly #names: string[];
  #known = new Map<string, { values: string; passes: boolean }>();

  constructor(private readonly filter: Filter) {
    this.#names = [...new Set(namesIn(filter))];
  }

  /** While a changed row is asked about, its last verdict stands, so that its colour does not flicker. */
  passes(row: Row): boolean {
    return this.#known.get(row.id)?.passes ?? false;
  }

  /** Those of the rows that have no verdict for their values. */
  due(rows: Row[]): Row[] {
    return rows.filter((row) => this.#known.get(row.id)?.values !== this.#valuesOf(row));
  }

  /** Drops the verdicts of all other rows. */
  keep(rows: Row[]): void {
    const ids = new Set(rows.map(({ id }) => id));
    this.#known = new Map([...this.#known].filter(([id]) => ids.has(id)));
  }

  /** Makes every row due, as when `today` has moved on. */
  expire(): void {
    for (const verdict of this.#known.values()) verdict.values = "";
  }

  /** Asks about these rows, and says whether a verdict changed. Rows that the answer does not settle stay due. */
  async ask({ client, table }: Source, rows: Row[], context: Query): Promise<boolean> {
    const keyed = table.key.length > 0;
    // Without a key, any row with the same values stands in.
    const scalars = this.#names.filter((name) => table.columns.find((column) => column.name === name)?.type !== "list");
    const answer = await client.query(table.name, {
      ...context,
      filter: { and: [this.filter, among(rows, keyed ? table.key : scalars)] },
      columns: this.#names,
      pinned: keyed ? rows.map(({ id }) => id) : undefined,
      limit: ROWS_A_REQUEST,
    });
    const passing = new Set((answer.rows as Row[]).map((row) => this.#valuesOf(row)));
    const current = new Map(answer.pinned?.map((row) => [row.id, this.#valuesOf(row)]));
    const cutShort = !!answer.next && rows.some((row) => passing.has(this.#valuesOf(row)));
    let changed = false;
    for (const row of rows) {
      // A row that has changed again is judged by its new values, which the next frame brings.
      const values = current.get(row.id) ?? this.#valuesOf(row);
      const passes = passing.has(values);
      if (cutShort && !passes) continue;
      changed ||= passes !== this.passes(row);
      this.#known.set(row.id, { values, passes });
    }
    return changed;
  }

  #valuesOf(row: Row): string {
    return JSON.stringify(this.#names.map((name) => cellOf(row, { name })));
  }
}
