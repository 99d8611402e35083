const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;

/** Exponential backoff. The jitter keeps a server's clients from all reconnecting at once. */
export function retryDelay(failures: number): number {
  return Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures) * (0.5 + Math.random() / 2);
}
