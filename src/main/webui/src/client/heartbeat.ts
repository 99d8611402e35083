const BEAT_MS = 10_000;

/**
 * Notices a socket that has died without closing, as when a network goes away. After a beat with no message it asks
 * for one, and after another it gives up. It counts beats and not time, since a browser slows a hidden tab's timers.
 */
export class Heartbeat {
  readonly #timer: ReturnType<typeof setInterval>;
  #beats = 0;

  constructor(ask: () => void, giveUp: () => void) {
    this.#timer = setInterval(() => {
      this.#beats += 1;
      if (this.#beats === 2) ask();
      else if (this.#beats > 2) giveUp();
    }, BEAT_MS);
  }

  heard(): void {
    this.#beats = 0;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
