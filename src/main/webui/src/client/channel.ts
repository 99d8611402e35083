import { retryDelay } from "./backoff.js";
import { LivegridError } from "./error.js";
import { Heartbeat } from "./heartbeat.js";
import type { ClientOptions } from "./options.js";
import { type LiveRequest, type LiveState, Subscription } from "./subscription.js";
import { renewalDelay } from "./token.js";
import type { Frame, Message } from "./types.js";

const PREPARED_MS = 5_000;

type Timer = ReturnType<typeof setTimeout>;

/** The WebSocket. It is open while there are subscriptions, and reconnects by itself. */
export class Channel {
  readonly #subscriptions = new Map<string, Subscription>();
  #socket: WebSocket | undefined;
  #heartbeat: Heartbeat | undefined;
  #ready = false;
  #failures = 0;
  #lastId = 0;
  #tokenRefused = false;
  #retry: Timer | undefined;
  #unused: Timer | undefined;
  #renewal: Timer | undefined;

  constructor(
    private readonly url: () => string,
    private readonly options: ClientOptions,
    /** Finds out why a socket did not open, which a browser does not tell. */
    private readonly whyRefused: () => Promise<LivegridError | undefined> = async () => undefined,
  ) {}

  /** Opens the socket for a subscription that is about to come, and closes it if none does. */
  prepare(): void {
    if (this.#socket || this.#retry) return;
    this.#closeIfUnused(PREPARED_MS);
    try {
      this.#open();
    } catch {
      // The error is thrown again by `subscribe`, where the caller can handle it.
    }
  }

  subscribe(request: LiveRequest, listener: (state: LiveState) => void): Subscription {
    clearTimeout(this.#unused);
    if (!this.#socket && !this.#retry) this.#open();
    const id = String(++this.#lastId);
    const link = { send: (message: Message) => this.#send(message), release: () => this.#release(id) };
    const subscription = new Subscription(id, request, link, listener);
    this.#subscriptions.set(id, subscription);
    if (this.#ready) subscription.connected();
    return subscription;
  }

  #open(): void {
    const Socket = this.options.WebSocket ?? globalThis.WebSocket;
    if (!Socket) throw new Error("There is no WebSocket here. Pass one as the client's WebSocket option.");
    const socket = new Socket(this.url()) as WebSocket;
    this.#retry = undefined;
    this.#socket = socket;
    this.#heartbeat = new Heartbeat({
      ask: () => this.#send({ type: "ping" }),
      setLate: (late) => {
        for (const subscription of this.#subscriptions.values()) subscription.setSilent(late);
      },
      giveUp: () => this.#lost(),
    });
    socket.onopen = () => {
      socket.onclose = () => this.#lost();
      this.#authenticate(socket, this.#tokenRefused);
    };
    socket.onmessage = (event) => this.#receive(socket, JSON.parse(event.data));
    socket.onclose = () => this.#failedToOpen();
    // A close follows every error, but without a handler Node would throw.
    socket.onerror = () => {};
  }

  async #authenticate(socket: WebSocket, renew: boolean): Promise<void> {
    let token: string | undefined;
    try {
      token = await this.options.token?.({ renew });
    } catch (cause) {
      const detail = `No token could be had: ${cause instanceof Error ? cause.message : cause}`;
      if (socket === this.#socket) this.#lost(new LivegridError({ status: 401, code: "unauthenticated", detail }));
      return;
    }
    if (socket !== this.#socket) return;
    if (!token) {
      this.#start();
      return;
    }
    socket.send(JSON.stringify({ type: "auth", token } satisfies Message));
    clearTimeout(this.#renewal);
    const delay = renewalDelay(token, Date.now());
    if (delay !== undefined) this.#renewal = setTimeout(() => this.#authenticate(socket, true), delay);
  }

  #start(): void {
    if (this.#ready) return;
    this.#ready = true;
    for (const subscription of this.#subscriptions.values()) subscription.connected();
  }

  #receive(socket: WebSocket, frame: Frame): void {
    if (socket !== this.#socket) return;
    this.#heartbeat?.heard();
    if (frame.type === "pong") return;
    if (frame.type === "authenticated") {
      this.#tokenRefused = false;
      this.#start();
    } else if (frame.type === "error" && frame.status === 401) {
      this.#tokenRefused = true;
      this.#lost(new LivegridError(frame));
    } else if (frame.id === null) {
      // The server could not read a message, and so cannot say whose it was.
      for (const subscription of this.#subscriptions.values()) subscription.receive(frame);
    } else {
      this.#failures = 0;
      this.#subscriptions.get(frame.id)?.receive(frame);
    }
  }

  #send(message: Message): void {
    if (this.#ready) this.#socket?.send(JSON.stringify(message));
  }

  #lost(error?: LivegridError): void {
    this.#close();
    this.#retry = setTimeout(() => this.#open(), retryDelay(this.#failures++));
    for (const subscription of this.#subscriptions.values()) subscription.disconnected(error);
  }

  async #failedToOpen(): Promise<void> {
    this.#lost();
    const refusal = await this.whyRefused();
    if (!refusal || this.#ready) return;
    for (const subscription of this.#subscriptions.values()) subscription.disconnected(refusal);
  }

  #release(id: string): void {
    this.#subscriptions.delete(id);
    // Closing is deferred, so that a subscription which replaces this one in the same task reuses the socket.
    this.#closeIfUnused(0);
  }

  #closeIfUnused(delay: number): void {
    clearTimeout(this.#unused);
    this.#unused = setTimeout(() => {
      if (this.#subscriptions.size === 0) this.#close();
    }, delay);
  }

  #close(): void {
    clearTimeout(this.#retry);
    clearTimeout(this.#renewal);
    this.#heartbeat?.stop();
    if (this.#socket) {
      this.#socket.onopen = null;
      this.#socket.onclose = null;
      this.#socket.close();
    }
    this.#retry = undefined;
    this.#socket = undefined;
    this.#ready = false;
  }
}
