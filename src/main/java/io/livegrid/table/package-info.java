/**
 * Tables, columns, types, and the spelling of values. Start at {@code Table} and {@code Values}. It runs on any
 * thread.
 */
package io.livegrid.table;
