/**
 * Answers, and the work on them that both engines share. Start at {@code Slice}. All of it is immutable.
 */
package io.livegrid.query.result;
