/**
 * Translates the requests of other grids into queries, and the answers back. Each grid has a class, such as
 * {@code AgGrid}. It holds no state.
 */
package io.livegrid.adapt;
