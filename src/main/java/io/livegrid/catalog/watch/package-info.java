/**
 * Polls the database for what the stream does not tell: DDL, and the log's position. Start at
 * {@code SchemaWatcher} and {@code WalProbe}. Each has a thread and a blocking connection of its own.
 */
package io.livegrid.catalog.watch;
