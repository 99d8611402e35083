package io.livegrid.access;

import java.util.List;

/**
 * The OpenID provider at which the page signs its users in.
 *
 * @param clientId the page's name there
 * @param scope what the page asks for
 * @param origins where the page may send requests for that: the issuer's own, and any other that issues its tokens
 */
public record Provider(String clientId, String scope, List<String> origins) {}
