package io.livegrid.access;

import java.net.URI;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;

/**
 * How callers prove who they are, and what they may then do. Exactly one of {@code publicKey} and {@code jwksUrl} is set.
 *
 * @param rolesClaim a claim's name, or a path such as {@code realm_access.roles}
 * @param clientId the page's name at the OpenID provider, which is {@code issuer}
 * @param scope what the page asks that provider for
 */
public record Auth(
        @Nullable PublicKey publicKey,
        @Nullable URI jwksUrl,
        @Nullable String issuer,
        @Nullable String audience,
        String rolesClaim,
        @Nullable String clientId,
        String scope,
        Rules rules) {}
