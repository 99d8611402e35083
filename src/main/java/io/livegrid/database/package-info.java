/**
 * Connection URLs, the choice among their hosts, and the settings and error codes of sessions. Start at
 * {@code DatabaseUrl}, whose {@code connect} blocks.
 */
package io.livegrid.database;
