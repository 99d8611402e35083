/**
 * Checked expressions, which define computed columns. {@code Expression} is the typed tree that both engines get, and
 * {@code Evaluator} says what it means in Java. {@code ExpressionSql} says the same in SQL. It runs on any thread.
 */
package io.livegrid.query.expression;
