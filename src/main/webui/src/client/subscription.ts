import { retryDelay } from "./backoff.js";
import { LivegridError } from "./error.js";
import { applyFrame, type DataFrame, type SubscriptionFrame } from "./frames.js";
import type {
  Message,
  Query,
  RangeMessage,
  Selection,
  SelectMessage,
  Slice,
  Staleness,
  SubscribeMessage,
} from "./types.js";

export interface LiveRequest {
  table: string;
  query?: Query;
  /** Everyone in a room shares one selection. Change it with `select`. */
  room?: string;
}

/** `stale` means that the answer may be over two seconds behind, or that the database is out of reach. */
export type LiveStatus = "connecting" | "live" | "stale" | "reconnecting";

export interface LiveState {
  /** The last answer. It stays while a new query loads, and after an error. */
  data: Slice | undefined;
  error: LivegridError | undefined;
  status: LiveStatus;
  /** Why the status is `stale`. */
  stale?: Staleness;
  /** True until `data` answers the current query. Moving the window does not count. */
  loading: boolean;
  /**
   * Counts the snapshots that were not asked for, as after a reconnection. The table's columns may have changed then.
   */
  restarts: number;
}

export interface LiveSubscription {
  /** Changes the request. If only the window or the selection differs, it does not subscribe again. */
  update(request: LiveRequest): void;
  select(selection: Selection): void;
  /** While paused, only the answers to `update` and `refresh` are delivered. */
  setPaused(paused: boolean): void;
  /** Asks for the answer anew, as after an error. */
  refresh(): void;
  close(): void;
}

type Unaddressed<M> = M extends Message ? Omit<M, "id" | "seq"> : never;

/** What a subscription needs of the socket. `send` drops messages while there is none. */
export interface Link {
  send(message: Message): void;
  release(): void;
}

export const CONNECTING: LiveState = {
  data: undefined,
  error: undefined,
  status: "connecting",
  loading: true,
  restarts: 0,
};

const DEFAULT_LIMIT = 100;
const SILENT: Staleness = { reason: "network", detail: "The server does not answer." };

export class Subscription implements LiveSubscription {
  #state = CONNECTING;
  #latest: Slice | undefined;
  #seq = 0;
  /** Frames before this seq answer a query that has been replaced. */
  #subscribedAt = 0;
  /** The seq whose answer is delivered even while paused. */
  #awaited: number | undefined;
  #snapshotAsked = false;
  #restarts = 0;
  #paused = false;
  #closed = false;
  /** The staleness that the server reported, and whether the socket has gone silent. */
  #behind: Staleness | undefined;
  #silent = false;
  #refusals = 0;
  #retry: ReturnType<typeof setTimeout> | undefined;
  /** A room's selection that the server has not acknowledged, to be sent again on a new socket. */
  #unsent: { selection: Selection; seq: number } | undefined;

  constructor(
    private readonly id: string,
    private request: LiveRequest,
    private readonly link: Link,
    private readonly listener: (state: LiveState) => void,
  ) {}

  update(request: LiveRequest): void {
    const before = split(this.request);
    const after = split(request);
    this.request = request;
    if (before.rest !== after.rest) {
      this.#publish({ loading: true, error: undefined });
      this.refresh();
      return;
    }
    const moved = before.offset !== after.offset || before.limit !== after.limit;
    const reselected = JSON.stringify(before.selection) !== JSON.stringify(after.selection);
    if (this.#state.error) {
      // A refused query leaves nothing on the server to change.
      if (moved || reselected) this.refresh();
      return;
    }
    if (moved) this.#awaited = this.#send({ type: "range", offset: after.offset, limit: after.limit });
    if (reselected) this.#send({ type: "select", selection: after.selection ?? null });
  }

  select(selection: Selection): void {
    if (this.request.room) this.#unsent = { selection, seq: this.#send({ type: "select", selection }) };
    else this.update({ ...this.request, query: { ...this.request.query, selection } });
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    if (!paused && this.#latest) this.#publish({ data: this.#latest, restarts: this.#restarts });
  }

  refresh(): void {
    this.#subscribe();
    this.#awaited = this.#subscribedAt;
    this.#snapshotAsked = true;
  }

  close(): void {
    if (this.#closed) return;
    this.link.send({ type: "unsubscribe", id: this.id });
    this.#closed = true;
    clearTimeout(this.#retry);
    this.link.release();
  }

  connected(): void {
    this.#subscribe();
    this.#snapshotAsked = !this.#latest;
  }

  disconnected(error?: LivegridError): void {
    this.#silent = false;
    clearTimeout(this.#retry);
    this.#publish({ status: "reconnecting", stale: undefined, error: error ?? this.#state.error });
  }

  setSilent(silent: boolean): void {
    this.#silent = silent;
    if (this.#state.status === "live" || this.#state.status === "stale") this.#publish(this.#reached());
  }

  receive(frame: SubscriptionFrame): void {
    if (frame.type === "status") {
      // An older server gives no reason.
      this.#behind =
        frame.state === "stale" ? { reason: frame.reason ?? "database", detail: frame.detail ?? "" } : undefined;
      this.#publish(this.#reached());
      return;
    }
    if (frame.seq !== null && frame.seq < this.#subscribedAt) return;
    if (frame.type !== "error") {
      this.#accept(frame);
      return;
    }
    if (frame.code === "busy") this.#retryLater();
    // Messages sent after a refused subscribe fail too. Their errors must not replace the one that names the cause.
    if (!this.#state.error || frame.seq === null || frame.seq === this.#subscribedAt) {
      this.#publish({ error: new LivegridError(frame), loading: false, ...this.#reached() });
    }
  }

  /** A busy server drops the message, so it has to be sent again. */
  #retryLater(): void {
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => this.refresh(), retryDelay(this.#refusals++));
  }

  #accept(frame: DataFrame): void {
    const latest = applyFrame(this.#latest, frame);
    this.#latest = latest;
    if (frame.type === "snapshot") {
      this.#refusals = 0;
      clearTimeout(this.#retry);
    }
    if (frame.type === "snapshot" && !this.#snapshotAsked) this.#restarts += 1;
    this.#snapshotAsked = false;
    if (this.#unsent && frame.seq >= this.#unsent.seq) this.#unsent = undefined;
    const shown = this.#state.data;
    const held = this.#paused && shown && this.#awaited === undefined;
    if (frame.seq >= (this.#awaited ?? 0)) this.#awaited = undefined;
    let data = latest;
    if (held) data = shown.selection === latest.selection ? shown : { ...shown, selection: latest.selection };
    const restarts = held ? this.#state.restarts : this.#restarts;
    this.#publish({ data, restarts, error: undefined, loading: false, ...this.#reached() });
  }

  #reached(): Pick<LiveState, "status" | "stale"> {
    const stale = this.#silent ? SILENT : this.#behind;
    return { status: stale ? "stale" : "live", stale };
  }

  #subscribe(): void {
    const { table, query = {}, room } = this.request;
    clearTimeout(this.#retry);
    this.#subscribedAt = this.#send({ type: "subscribe", table, query, room });
    // The server says so again if the new subscription is stale too.
    this.#behind = undefined;
    if (this.#state.status === "stale" && !this.#silent) {
      this.#state = { ...this.#state, status: "connecting", stale: undefined };
    }
    if (this.#unsent && room) this.select(this.#unsent.selection);
  }

  #send(message: Unaddressed<SubscribeMessage | RangeMessage | SelectMessage>): number {
    this.#seq += 1;
    if (!this.#closed) this.link.send({ ...message, id: this.id, seq: this.#seq });
    return this.#seq;
  }

  #publish(change: Partial<LiveState>): void {
    const fields = Object.keys(change) as (keyof LiveState)[];
    if (fields.every((field) => change[field] === this.#state[field])) return;
    this.#state = { ...this.#state, ...change };
    this.listener(this.#state);
  }
}

function split({ table, room, query = {} }: LiveRequest) {
  const { offset = 0, limit = DEFAULT_LIMIT, selection, ...rest } = query;
  return { offset, limit, selection, rest: JSON.stringify([table, room, rest]) };
}
