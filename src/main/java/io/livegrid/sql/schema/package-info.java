/**
 * Reads tables, columns, keys and types from the system catalog. Start at {@code SchemaReader}. It blocks its caller.
 */
package io.livegrid.sql.schema;
