package io.livegrid.query;

import io.livegrid.problem.Pointer;
import org.jspecify.annotations.Nullable;

/** A row's id, and its JSON pointer in the request. An id from the URL has no pointer. */
public record RowId(String id, @Nullable Pointer pointer) {}
