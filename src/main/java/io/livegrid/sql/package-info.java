/**
 * The engine that asks PostgreSQL. Start at {@code SqlEngine} for reads and {@code SqlWriter} for writes, which return
 * futures. {@code RowStream} blocks, for exports.
 */
package io.livegrid.sql;
