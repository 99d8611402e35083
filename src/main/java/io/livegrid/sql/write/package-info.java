/**
 * Does one write within a transaction. Start at {@code RowWriter}. Each step continues on a worker thread when its
 * statement completes.
 */
package io.livegrid.sql.write;
