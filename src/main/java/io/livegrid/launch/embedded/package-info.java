/**
 * Runs PostgreSQL from the jar. Start at {@code EmbeddedDatabase}. Everything here blocks.
 */
package io.livegrid.launch.embedded;
