package io.livegrid.query;

import io.livegrid.problem.Pointer;
import org.jspecify.annotations.Nullable;

/** A row's id, and where a request has it. One from the URL has no pointer. */
public record RowId(String id, @Nullable Pointer pointer) {}
