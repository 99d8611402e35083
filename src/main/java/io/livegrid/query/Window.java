package io.livegrid.query;

import org.jspecify.annotations.Nullable;

/**
 * The part of a sorted result that is wanted.
 *
 * @param cursor where the window starts or ends, in place of the offset
 */
public record Window(long offset, int limit, @Nullable Cursor cursor) {}
