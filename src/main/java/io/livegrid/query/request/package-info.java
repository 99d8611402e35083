/**
 * Queries and writes as callers send them, not yet bound to a table. Start at {@code QueryRequest}. All of it is
 * immutable.
 */
package io.livegrid.query.request;
