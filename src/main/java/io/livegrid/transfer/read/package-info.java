/**
 * Parses CSV, XLSX and JSON into rows. Start at {@code FormatDetector}. It blocks.
 */
package io.livegrid.transfer.read;
