/** The nodes of a tree of groups, with their counts and sums. The part that owns a tree says who may touch it. */
package io.livegrid.mirror.group;
