package io.livegrid.access;

import java.net.URI;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;

/**
 * How callers prove who they are, and what they may then do. Exactly one of {@code publicKey} and {@code jwksUrl} is set.
 *
 * @param rolesClaim a claim's name, or a path such as {@code realm_access.roles}
 * @param provider null if the page takes only pasted tokens
 */
public record Auth(
        @Nullable PublicKey publicKey,
        @Nullable URI jwksUrl,
        @Nullable String issuer,
        @Nullable String audience,
        String rolesClaim,
        @Nullable Provider provider,
        Rules rules) {}
