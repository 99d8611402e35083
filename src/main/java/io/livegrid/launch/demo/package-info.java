/**
 * The sample shop of {@code --demo}, its settings, and {@code DemoWriter}, which changes it from a thread of its own.
 */
package io.livegrid.launch.demo;
