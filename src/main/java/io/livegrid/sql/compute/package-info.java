/** Computed columns as SQL: joins for their links, and expressions that no row can make fail. */
package io.livegrid.sql.compute;
