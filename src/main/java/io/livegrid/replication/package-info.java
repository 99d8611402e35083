/**
 * Logical replication: the publication, the slot, copies of tables, and decoded commits. Start at
 * {@code ChangeStream}, whose thread runs {@code PgOutputReader} and every {@code TableListener}. The rest blocks its
 * caller.
 */
package io.livegrid.replication;
