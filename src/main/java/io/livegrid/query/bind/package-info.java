/**
 * Checks a request against a table, and says what each operator and search term means. Start at {@code QueryBinder},
 * then {@code FilterBinder}. It runs on any thread.
 */
package io.livegrid.query.bind;
