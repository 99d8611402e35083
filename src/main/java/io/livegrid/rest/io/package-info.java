/**
 * Reads parameters, bodies and uploads, and writes downloads. Start at {@code JsonBodies}. {@code Upload} and
 * {@code Download} block, on the threads of {@code Transfers}.
 */
package io.livegrid.rest.io;
