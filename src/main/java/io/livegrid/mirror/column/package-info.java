/**
 * A table's rows as columns of codes. Start at {@code ColumnStore} and {@code ColumnVector}. The mirror's lock guards
 * them.
 */
package io.livegrid.mirror.column;
