/**
 * Takes a table from polling to the stream, and from there into memory. Start at {@code TableState}, then
 * {@code Follower}. Each followed table has one thread, which alone changes its state and its mirror.
 */
package io.livegrid.catalog.follow;
