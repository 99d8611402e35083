package io.livegrid.access;

import java.net.URI;
import java.security.Key;
import java.util.List;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/**
 * How callers prove who they are, and what they may then do. Exactly one of {@code key} and {@code jwksUrl} is set.
 *
 * @param key a public key, or the secret of HS256
 * @param rolesClaim a claim's name, or a path such as {@code realm_access.roles}
 * @param databaseRoles the roles that callers run as in PostgreSQL. Of several that a caller has, the first counts
 * @param provider null if the page takes only pasted tokens
 */
public record Auth(
        @Nullable Key key,
        @Nullable URI jwksUrl,
        @Nullable String issuer,
        @Nullable String audience,
        String rolesClaim,
        List<String> databaseRoles,
        @Nullable Provider provider,
        Rules rules) {
    public boolean hasSecret() {
        return key instanceof SecretKey;
    }
}
