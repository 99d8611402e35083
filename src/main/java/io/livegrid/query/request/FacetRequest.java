package io.livegrid.query.request;

/**
 * A facet as the caller asked for it.
 *
 * @param contains only values that hold this text are counted
 */
public record FacetRequest(String column, String contains, boolean histogram) {}
