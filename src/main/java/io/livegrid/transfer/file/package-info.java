/**
 * What all file formats share: cells, rows, encodings and limits. Start at {@code FileSource}. It blocks.
 */
package io.livegrid.transfer.file;
