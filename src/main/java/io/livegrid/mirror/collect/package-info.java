/**
 * Collections and sorts of primitive values, which allocate nothing for each element and know nothing of tables. None
 * is thread-safe.
 */
package io.livegrid.mirror.collect;
