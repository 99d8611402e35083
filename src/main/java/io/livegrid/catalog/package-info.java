/**
 * Which tables exist, and which engine answers each read. Start at {@code Catalog}; {@code Router} chooses the engine,
 * and a {@code Feed} follows one live request. Its methods return futures, and do not block.
 */
package io.livegrid.catalog;
