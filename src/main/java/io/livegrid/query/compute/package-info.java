/**
 * Makes computed columns from their text. {@code ExpressionParser} reads it, {@code ExpressionBinder} resolves its names
 * in a caller's {@code Namespace}, and {@code Functions} checks its types. Start at {@code ComputedColumns}. It runs on
 * any thread.
 */
package io.livegrid.query.compute;
