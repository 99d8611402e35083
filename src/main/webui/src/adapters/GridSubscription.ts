import { retryDelay } from "../client/backoff.js";
import {
  type Aggregates,
  type Cells,
  type Filter,
  type Line,
  LivegridClient,
  LivegridError,
  type LiveState,
  type LiveSubscription,
  type OtherGrid,
  type Query,
  type TokenProvider,
} from "../client/index.js";

export interface AdapterOptions extends Pick<Query, "aggregates" | "computed"> {
  /** The server's address. By default it is the page's own origin. */
  url?: string;
  table: string;
  token?: TokenProvider;
  /** A client to share, in place of `url` and `token`. */
  client?: LivegridClient;
  /** A condition that holds besides the grid's own filters. */
  filter?: Filter;
  /** What days mean. By default it is the browser's. */
  timeZone?: string;
}

export interface GridAnswer extends Pick<LiveState, "error" | "status" | "stale" | "loading"> {
  rows: Cells[];
  /** The index of the first of them. */
  offset: number;
  /** How many rows match. */
  rowCount: number;
  /** The `aggregates` of all rows that match. */
  totals: Aggregates | undefined;
  /** The query that the grid's filters and sort make, as for an export. */
  query: Query | undefined;
}

export interface RowRange {
  offset: number;
  limit: number;
}

export const NO_ANSWER: GridAnswer = {
  rows: [],
  offset: 0,
  rowCount: 0,
  totals: undefined,
  query: undefined,
  error: undefined,
  status: "connecting",
  loading: true,
};

const DAY_CHECK_MS = 30_000;

// A symbol, since a column may have any name. It survives a grid's copy of a row.
const ID = Symbol.for("livegrid.id");
const flattened = new WeakMap<Line, Cells>();

/** The id of a row that an adapter gave, as the client's `update` and `delete` take it. */
export const rowId = (row: object): string => (row as { [ID]?: string })[ID] ?? "";

/** A row that has not changed keeps its identity, so that grids can skip it. */
function flatten(line: Line): Cells {
  const row = flattened.get(line) ?? { ...line.data, [ID]: line.id };
  flattened.set(line, row);
  return row;
}

/** Follows what another grid asks for: the server translates its filters and sort, and this subscribes to the result. */
export class GridSubscription {
  readonly client: LivegridClient;
  readonly #dayCheck: ReturnType<typeof setInterval>;
  #answer = NO_ANSWER;
  #request: string | undefined;
  #range: RowRange = { offset: 0, limit: 0 };
  /** Undefined while a request is being translated, and if it was refused. */
  #query: Query | undefined;
  #subscription: LiveSubscription | undefined;
  #translation: AbortController | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly grid: OtherGrid,
    private readonly options: AdapterOptions,
    private readonly listener: (answer: GridAnswer) => void,
  ) {
    this.client = options.client ?? new LivegridClient({ url: options.url ?? "", token: options.token });
    // A filter such as "today" is translated to a date.
    const today = () => new Date().toLocaleDateString("en", { timeZone: options.timeZone });
    let day = today();
    this.#dayCheck = setInterval(() => {
      if (day !== today()) this.#translate();
      day = today();
    }, DAY_CHECK_MS);
  }

  /** `request` has the grid's filters and sort, as its route takes them. */
  ask(request: object, range: RowRange): void {
    const before = this.#request;
    this.#request = JSON.stringify(request);
    this.#range = range;
    if (this.#request === before) this.#follow();
    else this.#translate();
  }

  close(): void {
    clearInterval(this.#dayCheck);
    clearTimeout(this.#retry);
    this.#translation?.abort();
    this.#subscription?.close();
  }

  async #translate(failures = 0): Promise<void> {
    const { table, computed, aggregates, filter } = this.options;
    const timeZone = this.options.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
    clearTimeout(this.#retry);
    this.#translation?.abort();
    this.#translation = new AbortController();
    const { signal } = this.#translation;
    this.#query = undefined;
    if (failures === 0) this.#publish({ loading: true, error: undefined });
    let query: Query;
    try {
      const request = JSON.parse(this.#request ?? "{}");
      query = await this.client.translate(table, this.grid, request, { timeZone, computed, signal });
    } catch (error) {
      if (!signal.aborted) this.#refused(error, failures);
      return;
    }
    if (signal.aborted) return;
    const { offset: _offset, limit: _limit, ...asked } = query;
    this.#query = { ...asked, aggregates, filter: { and: [query.filter, filter].filter((part) => !!part) } };
    // A subscription says nothing if it is asked the same again.
    this.#subscription?.close();
    this.#subscription = undefined;
    this.#follow();
  }

  #refused(cause: unknown, failures: number): void {
    const error =
      cause instanceof LivegridError
        ? cause
        : new LivegridError({ status: 401, code: "unauthenticated", detail: `No token could be had: ${cause}` });
    const passing = [0, 401].includes(error.status) || error.status >= 500;
    if (passing) this.#retry = setTimeout(() => this.#translate(failures + 1), retryDelay(failures));
    this.#subscription?.close();
    this.#subscription = undefined;
    // The rows so far answer another request.
    this.#publish({ ...NO_ANSWER, error, loading: false, status: passing ? "reconnecting" : this.#answer.status });
  }

  #follow(): void {
    const query = this.#query;
    if (!query) return;
    const request = { table: this.options.table, query: { ...query, ...this.#range } };
    if (this.#subscription) {
      this.#subscription.update(request);
      return;
    }
    this.#subscription = this.client.subscribe(request, ({ data, error, status, stale, loading }) => {
      if (query !== this.#query) return;
      const shown = data && {
        rows: data.rows.map(flatten),
        offset: data.offset,
        rowCount: data.size,
        totals: data.aggregates,
        query,
      };
      this.#publish({ ...(error && !data && NO_ANSWER), ...shown, error, status, stale, loading: loading && !error });
    });
  }

  #publish(change: Partial<GridAnswer>): void {
    this.#answer = { ...this.#answer, ...change };
    this.listener(this.#answer);
  }
}
