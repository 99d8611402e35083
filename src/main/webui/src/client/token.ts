const EARLY_MS = 30_000;
const SOONEST_MS = 1_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** How long until a JWT should be replaced, or undefined if it names no expiry. */
export function renewalDelay(token: string, now: number): number | undefined {
  try {
    const payload = (token.split(".")[1] ?? "").replaceAll("-", "+").replaceAll("_", "/");
    const { exp } = JSON.parse(atob(payload));
    if (typeof exp !== "number") return undefined;
    const left = exp * 1000 - now;
    // The local clock may be ahead of the server's. If the token has really expired, the server refuses it.
    if (left <= 0) return EARLY_MS;
    return Math.min(LONGEST_TIMER_MS, Math.max(SOONEST_MS, left - EARLY_MS, left / 2));
  } catch {
    return undefined;
  }
}
