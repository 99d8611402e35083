/**
 * Reads one answer from one snapshot. Start at {@code SliceReader}. Each step continues on a worker thread when its
 * statement completes.
 */
package io.livegrid.sql.read;
