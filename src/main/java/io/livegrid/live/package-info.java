/**
 * The WebSocket front end. Start at {@code LiveSocket}; {@code SharedWindow} explains the fan-out. It runs on
 * the threads of {@code LiveScheduler}, except for pongs and finished writes, which arrive on the event loop.
 */
package io.livegrid.live;
