/**
 * Reads requests from JSON and writes answers as JSON, for both front ends. Start at {@code QueryJson} and
 * {@code SliceJson}. It runs on worker threads, as a body may be large.
 */
package io.livegrid.json;
