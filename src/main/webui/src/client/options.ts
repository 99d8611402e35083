/**
 * Gives the bearer token, and is asked before every request, so it should cache. `renew` is true when the last one
 * was refused or is about to expire.
 */
export type TokenProvider = (need: { renew: boolean }) => string | undefined | Promise<string | undefined>;

export interface ClientOptions {
  /** The server's address, such as `https://grid.example.com`. In a browser it may be relative. */
  url: string;
  token?: TokenProvider;
  /** In place of the global one, such as the class from the package `ws`. */
  WebSocket?: new (
    url: string,
  ) => unknown;
}
