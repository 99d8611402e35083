/**
 * Queries and writes as callers send them, before they have met a table. Start at {@code QueryRequest}. All of it is
 * immutable.
 */
package io.livegrid.query.request;
