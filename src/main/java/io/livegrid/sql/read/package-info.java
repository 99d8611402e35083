/**
 * Reads one answer from one snapshot. Start at {@code SliceReader}. Each step goes on in a worker thread when its
 * statement is done.
 */
package io.livegrid.sql.read;
