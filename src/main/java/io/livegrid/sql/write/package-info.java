/**
 * Does one write within a transaction. Start at {@code RowWriter}. Each step goes on in a worker thread when its
 * statement is done.
 */
package io.livegrid.sql.write;
