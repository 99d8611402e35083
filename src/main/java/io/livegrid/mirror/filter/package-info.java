/**
 * Compiles a checked filter into tests of codes. Start at {@code FilterCompiler}. One thread at a time uses a compiled
 * test.
 */
package io.livegrid.mirror.filter;
