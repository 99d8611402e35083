/**
 * Starts and stops the server. Start at {@code Main}, which runs on the main thread before Quarkus does.
 */
package io.livegrid.launch;
