package io.livegrid.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.Scope;
import io.livegrid.table.Values;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.auth.principal.DefaultJWTTokenParser;
import io.smallrye.jwt.auth.principal.JWTAuthContextInfo;
import io.smallrye.jwt.auth.principal.ParseException;
import java.security.Key;
import java.security.PublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.SecretKey;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** Turns bearer tokens into callers. SmallRye JWT checks them. */
public final class Tokens {
    private static final int LONGEST_TOKEN = 16 << 10;
    private static final int MOST_REMEMBERED = 1_000;
    private static final Duration REMEMBERED_FOR = Duration.ofMinutes(1);

    /** For a provider whose clock is ahead. An expiry gets no such grace. */
    private static final int CLOCK_SKEW_SECONDS = 60;

    /** @param until when its key may have been withdrawn */
    private record Checked(Caller caller, Instant until) {}

    private final Auth auth;
    private final Set<String> ruledClaims;
    private final JWTAuthContextInfo demands = new JWTAuthContextInfo();
    private final DefaultJWTTokenParser parser = new DefaultJWTTokenParser();
    private final Cache<String, Checked> checked = Caffeine.newBuilder()
            .maximumSize(MOST_REMEMBERED)
            .expireAfterWrite(REMEMBERED_FOR)
            .build();
    private final @Nullable ProviderKeys providerKeys;

    public Tokens(Auth auth) {
        this.auth = auth;
        this.ruledClaims = auth.rules().claims();
        this.providerKeys = auth.jwksUrl() == null ? null : new ProviderKeys(auth.jwksUrl());
        demands.setSignatureAlgorithm(Stream.of(SignatureAlgorithm.values())
                // Never both kinds, or a token could be signed with the public key as its secret.
                .filter(algorithm -> auth.hasSecret()
                        ? algorithm == SignatureAlgorithm.HS256
                        : !algorithm.name().startsWith("HS"))
                .collect(Collectors.toSet()));
        demands.setIssuedBy(auth.issuer());
        demands.setExpectedAudience(auth.audience() == null ? null : Set.of(auth.audience()));
        demands.setRequiredClaims(Set.of("sub"));
        demands.setRelaxVerificationKeyValidation(false);
        demands.setClockSkew(CLOCK_SKEW_SECONDS);
        // Otherwise the optional claim iat is demanded.
        demands.setMaxTimeToLiveSecs(-1L);
    }

    /** The token in an Authorization header, or null if that holds none. */
    public static @Nullable String inHeader(@Nullable String header) {
        String scheme = "Bearer ";
        return header != null && header.regionMatches(true, 0, scheme, 0, scheme.length())
                ? header.substring(scheme.length()).strip()
                : null;
    }

    /** The caller, if the token passed a moment ago. It never blocks. */
    public @Nullable Caller remembered(String token) {
        Checked known = checked.getIfPresent(token);
        return known != null && Instant.now().isBefore(known.until) && !known.caller.hasExpired() ? known.caller : null;
    }

    /** May block, to fetch keys. Throws a {@link Problem} for any token that is not valid now. */
    public Caller verify(String token) {
        Caller caller = remembered(token);
        if (caller == null) {
            ProviderKeys.Found key = keyFor(token);
            caller = parse(token, key.key());
            if (caller.hasExpired()) {
                throw expired();
            }
            checked.put(token, new Checked(caller, key.until()));
        }
        return caller;
    }

    public static Problem expired() {
        return refusal("has expired");
    }

    private ProviderKeys.Found keyFor(String token) {
        if (token.length() > LONGEST_TOKEN) {
            throw refusal("is longer than " + LONGEST_TOKEN + " characters");
        }
        if (providerKeys == null) {
            return new ProviderKeys.Found(Objects.requireNonNull(auth.key()), Instant.MAX);
        }
        try {
            return providerKeys.keyFor(token).orElseThrow(Tokens::untrusted);
        } catch (Problem problem) {
            throw problem;
        } catch (JoseException | RuntimeException malformed) {
            throw untrusted();
        }
    }

    private Caller parse(String token, Key key) {
        JWTAuthContextInfo withKey = new JWTAuthContextInfo(demands);
        if (key instanceof SecretKey secret) {
            withKey.setSecretVerificationKey(secret);
        } else {
            withKey.setPublicVerificationKey((PublicKey) key);
        }
        try {
            JwtClaims claims = parser.parse(token, withKey).getJwtClaims();
            Map<String, Object> all = claims.getClaimsMap();
            Map<String, String> ruled = new HashMap<>();
            for (String name : ruledClaims) {
                Object value = find(all, name);
                if (value instanceof String || value instanceof Number || value instanceof Boolean) {
                    ruled.put(name, value.toString());
                }
            }
            String subject = claims.getSubject();
            if (subject == null || subject.isBlank() || !Values.isStorable(subject)) {
                throw refusal("names no subject");
            }
            Instant expires = Instant.ofEpochMilli(claims.getExpirationTime().getValueInMillis());
            Set<String> roles = roles(find(all, auth.rolesClaim()));
            Scope.Role databaseRole = auth.databaseRoles().stream()
                    .filter(roles::contains)
                    .findFirst()
                    .map(name -> new Scope.Role(name, subject, claims.getRawJson()))
                    .orElse(null);
            return new Caller(subject, Set.copyOf(roles), Map.copyOf(ruled), expires, auth.rules(), databaseRole, null);
        } catch (Problem problem) {
            throw problem;
        } catch (ParseException | MalformedClaimException | RuntimeException failure) {
            throw explain(failure);
        }
    }

    /** The library's own messages quote the token, so they go neither to the caller nor to the log. */
    private static Problem explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidJwtException invalid) {
                if (invalid.hasExpired()) {
                    return expired();
                }
                if (invalid.hasErrorCode(ErrorCodes.ISSUER_INVALID)
                        || invalid.hasErrorCode(ErrorCodes.ISSUER_MISSING)) {
                    return refusal("is from another issuer");
                }
                if (invalid.hasErrorCode(ErrorCodes.AUDIENCE_INVALID)
                        || invalid.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
                    return refusal("is for another audience");
                }
            }
        }
        return untrusted();
    }

    private static Problem untrusted() {
        return refusal("is not a JWT with sub, exp and a signature that this server trusts");
    }

    private static Problem refusal(String why) {
        return new Problem(ErrorCode.UNAUTHENTICATED, "The token " + why + ". Sign in again.");
    }

    private static Set<String> roles(@Nullable Object claim) {
        Collection<?> items = claim instanceof Collection<?> list ? list : Collections.singleton(claim);
        return items.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .collect(Collectors.toSet());
    }

    /** A whole name wins over a path, since providers use URLs as names. */
    private static @Nullable Object find(Map<?, ?> claims, String name) {
        int dot = name.indexOf('.');
        if (claims.containsKey(name) || dot < 0) {
            return claims.get(name);
        }
        return claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                ? find(inner, name.substring(dot + 1))
                : null;
    }
}
