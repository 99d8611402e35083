/**
 * The second read of a file, which converts its rows and copies them into a table. Start at {@code ImportRun}. It
 * blocks.
 */
package io.livegrid.transfer.load;
