/**
 * Reads flags, variables and the configuration file, on the main thread. {@code Option} lists them, and
 * {@code StartOptions} checks them.
 */
package io.livegrid.options;
