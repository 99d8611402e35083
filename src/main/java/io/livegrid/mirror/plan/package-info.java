/**
 * Chooses the parts for a query, and reads its answer from them. Start at {@code QueryPlan}. It runs under the
 * mirror's read lock.
 */
package io.livegrid.mirror.plan;
