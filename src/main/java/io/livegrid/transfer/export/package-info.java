/**
 * Writes the rows of a query as CSV, XLSX or JSON. Start at {@code Export}. It blocks.
 */
package io.livegrid.transfer.export;
