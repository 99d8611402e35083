export { LivegridClient } from "./client.js";
export { LivegridError } from "./error.js";
export type { Staleness } from "./frames.js";
export type { ClientOptions, TokenProvider } from "./options.js";
export type * from "./settings.js";
export type { LiveRequest, LiveState, LiveStatus, LiveSubscription } from "./subscription.js";
export type * from "./types.js";
