const BEAT_MS = 1_000;
const ASK_AT = 2;
const LATE_AT = 4;
const GIVE_UP_AT = 30;

interface HeartbeatListener {
  /** Must send something that the server answers. */
  ask(): void;
  /** Called with true when an answer is two seconds late, and with false when the next message arrives. */
  setLate(late: boolean): void;
  giveUp(): void;
}

/**
 * Detects a socket that has stalled or died without closing. It counts silent intervals rather than elapsed time,
 * because browsers throttle the timers of hidden tabs.
 */
export class Heartbeat {
  readonly #timer: ReturnType<typeof setInterval>;
  #beats = 0;

  constructor(private readonly listener: HeartbeatListener) {
    this.#timer = setInterval(() => {
      this.#beats += 1;
      if (this.#beats === ASK_AT) listener.ask();
      else if (this.#beats === LATE_AT) listener.setLate(true);
      else if (this.#beats === GIVE_UP_AT) listener.giveUp();
    }, BEAT_MS);
  }

  heard(): void {
    const late = this.#beats >= LATE_AT;
    this.#beats = 0;
    if (late) this.listener.setLate(false);
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
