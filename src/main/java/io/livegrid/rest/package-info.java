/**
 * The REST routes, a resource for each subject. Start at {@code QueryResource}. A route parses, calls one thing and
 * answers, and never blocks the event loop.
 */
package io.livegrid.rest;
