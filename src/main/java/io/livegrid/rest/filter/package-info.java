/**
 * What sees every request before a route does, on the event loop: {@code OriginFilter}, {@code AuthenticationFilter}
 * and {@code AdmissionFilter}, in that order.
 */
package io.livegrid.rest.filter;
