/**
 * The first read of a file, which infers each column's type and its conventions for numbers and dates. Start at
 * {@code TypeInference}. It blocks.
 */
package io.livegrid.transfer.infer;
