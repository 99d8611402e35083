/**
 * The WebSocket front end. Start at {@code LiveSocket}; {@code SharedWindow} explains the fan-out. It runs on
 * Quarkus's worker threads, except for pongs and finished writes, which arrive on the event loop.
 */
package io.livegrid.live;
