/**
 * The engine that answers from memory. Start at {@code Mirror}, which has the lock: one thread applies commits, and
 * any number read.
 */
package io.livegrid.mirror;
