/**
 * Lends connections of the reactive client, and explains their failures. Start at {@code Connections}. Results arrive
 * on a worker thread.
 */
package io.livegrid.sql.connect;
