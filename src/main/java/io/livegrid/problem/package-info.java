/**
 * The errors that callers get. Any package may throw a {@code Problem}, and both front ends turn it into an answer.
 */
package io.livegrid.problem;
