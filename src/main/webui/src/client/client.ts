import { Channel } from "./channel.js";
import { LivegridError } from "./error.js";
import { type Call, originRefusal, send } from "./http.js";
import type { ClientOptions } from "./options.js";
import type { LiveRequest, LiveState, LiveSubscription } from "./subscription.js";
import type {
  BulkChange,
  Caller,
  Cells,
  Counted,
  ExportFormat,
  ExportRequest,
  Facet,
  Imported,
  ImportRequest,
  Query,
  Row,
  RowChange,
  RowPlace,
  Slice,
  Table,
  TableChange,
  TableSettings,
  ValuesRequest,
  View,
  ViewFields,
  Written,
} from "./types.js";

export type OtherGrid = "ag-grid" | "mui" | "tanstack";

/** One server: its REST calls, and one socket that all subscriptions share. Failures are `LivegridError`s. */
export class LivegridClient {
  readonly #options: ClientOptions;
  readonly #channel: Channel;

  constructor(options: ClientOptions) {
    this.#options = options;
    this.#channel = new Channel(
      () => this.#url("api/live").replace(/^http/, "ws"),
      options,
      () => originRefusal(this.#url("sign-in")),
    );
  }

  /** Calls the listener whenever the answer, the connection or the error changes. */
  subscribe(request: LiveRequest, listener: (state: LiveState) => void): LiveSubscription {
    return this.#channel.subscribe(request, listener);
  }

  /** Opens the socket ahead of a subscription, whose first rows then come sooner. */
  prepare(): void {
    this.#channel.prepare();
  }

  caller(): Promise<Caller> {
    return this.#json("caller");
  }

  async tables(): Promise<Table[]> {
    return (await this.#json<{ tables: Table[] }>("tables")).tables;
  }

  table(table: string): Promise<Table> {
    return this.#json(path(table));
  }

  query(table: string, query: Query = {}, signal?: AbortSignal): Promise<Slice> {
    return this.#json(path(table, "query"), { json: query, signal });
  }

  /** The query that another grid's request means. */
  translate(
    table: string,
    grid: OtherGrid,
    request: object,
    { timeZone = "UTC", computed = {}, signal }: Pick<Query, "timeZone" | "computed"> & Pick<Call, "signal"> = {},
  ): Promise<Query> {
    const parameters = new URLSearchParams({ grid, tz: timeZone, computed: JSON.stringify(computed) });
    return this.#json(`${path(table, "translate")}?${parameters}`, { json: request, signal });
  }

  values(table: string, request: ValuesRequest, signal?: AbortSignal): Promise<Facet> {
    return this.#json(path(table, "values"), { json: request, signal });
  }

  row(table: string, id: string): Promise<Row> {
    return this.#json(rowPath(table, id));
  }

  insert(table: string, rows: Cells | Cells[]): Promise<Written> {
    return this.#json(path(table, "rows"), { json: rows });
  }

  /** All changes are made, or none. */
  update(table: string, changes: RowChange[]): Promise<Written> {
    return this.#json(path(table, "rows"), { method: "PATCH", json: changes });
  }

  delete(table: string, id: string): Promise<Counted> {
    return this.#json(rowPath(table, id), { method: "DELETE" });
  }

  move(table: string, id: string, place: RowPlace): Promise<Written> {
    return this.#json(rowPath(table, id, "move"), { json: place });
  }

  bulk(table: string, change: BulkChange): Promise<Counted> {
    return this.#json(path(table, "bulk"), { json: change });
  }

  async views(table: string): Promise<View[]> {
    return (await this.#json<{ views: View[] }>(path(table, "views"))).views;
  }

  createView(table: string, view: ViewFields): Promise<View> {
    return this.#json(path(table, "views"), { json: view });
  }

  updateView(table: string, id: string, fields: Partial<ViewFields>): Promise<View> {
    return this.#json(path(table, "views", id), { method: "PATCH", json: fields });
  }

  async deleteView(table: string, id: string): Promise<void> {
    await this.#send(path(table, "views", id), { method: "DELETE" });
  }

  saveSettings(table: string, settings: TableSettings): Promise<TableSettings> {
    return this.#json(path(table, "settings"), { method: "PUT", json: settings });
  }

  /** Gives the response unread, so that a large file can be streamed. */
  export(table: string, format: ExportFormat, request: ExportRequest = {}): Promise<Response> {
    return this.#send(`${path(table, "export")}?format=${format}`, { json: request });
  }

  import(file: Blob, options: ImportRequest, watch: Pick<Call, "signal" | "onProgress"> = {}): Promise<Imported> {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    const parameters = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
    return this.#json(`imports?${parameters}`, { file, ...watch });
  }

  /** The tables that imports made, if the caller may rename and drop them. */
  async importedTables(): Promise<string[]> {
    return (await this.#json<{ tables: string[] }>("imports/tables")).tables;
  }

  renameTable(table: string, name: string): Promise<TableChange> {
    return this.#json(`imports/${path(table)}`, { method: "PATCH", json: { name } });
  }

  /** `confirm` is the table's name again. */
  dropTable(table: string, confirm: string): Promise<TableChange> {
    return this.#json(`imports/${path(table)}?${new URLSearchParams({ confirm })}`, { method: "DELETE" });
  }

  #url(route: string): string {
    return new URL(`${this.#options.url.replace(/\/+$/, "")}/${route}`, globalThis.location?.href).href;
  }

  async #send(route: string, call: Call): Promise<Response> {
    try {
      return await send(this.#url(`api/${route}`), call, this.#options.token);
    } catch (error) {
      const blocked = error instanceof LivegridError && error.code === "network";
      throw (blocked && (await originRefusal(this.#url("sign-in")))) || error;
    }
  }

  async #json<T>(route: string, call: Call = {}): Promise<T> {
    return (await this.#send(route, call)).json();
  }
}

/** No path can hold an empty id, and browsers resolve "." and "..". */
function rowPath(table: string, id: string, ...rest: string[]): string {
  return /^\.{0,2}$/.test(id) ? `${path(table, "row", ...rest)}?id=${id}` : path(table, "rows", id, ...rest);
}

function path(...segments: string[]): string {
  return `tables/${segments.map(encodeURIComponent).join("/")}`;
}
