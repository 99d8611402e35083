/**
 * Saved views, settings and rooms, in Livegrid's own tables. Start at {@code Store}, which runs transactions on the
 * event loop and completes them on a worker.
 */
package io.livegrid.store;
