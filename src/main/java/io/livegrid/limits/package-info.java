/**
 * What one request may ask for ({@code Limits}), and how much a server does at once ({@code Capacity}). Both are
 * immutable.
 */
package io.livegrid.limits;
