/**
 * A query or write that has been checked against its table, as both engines get it. Start at {@code Query} and
 * {@code Filter}. All of it is immutable.
 */
package io.livegrid.query;
