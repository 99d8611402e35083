/**
 * The indexes and aggregates that are updated for each changed row. Start at {@code Part}, which says what the
 * mirror's lock allows, and at {@code ChangeApplier}.
 */
package io.livegrid.mirror.part;
