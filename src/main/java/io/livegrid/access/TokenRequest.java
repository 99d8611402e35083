package io.livegrid.access;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** A token to be signed with the server's own secret. */
public record TokenRequest(String subject, List<String> roles) {
    private static final Duration LIFE = Duration.ofDays(1);

    /** The token, as a server with these settings wants it. They must have a secret. */
    public String sign(Auth auth) {
        JwtClaims claims = new JwtClaims();
        claims.setSubject(subject);
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture((float) LIFE.toMinutes());
        claims.setStringListClaim(auth.rolesClaim(), roles);
        Optional.ofNullable(auth.issuer()).ifPresent(claims::setIssuer);
        Optional.ofNullable(auth.audience()).ifPresent(claims::setAudience);
        JsonWebSignature signature = new JsonWebSignature();
        signature.setAlgorithmHeaderValue(AlgorithmIdentifiers.HMAC_SHA256);
        signature.setHeader("typ", "JWT");
        signature.setPayload(claims.toJson());
        signature.setKey(auth.key());
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException("The token could not be signed", e);
        }
    }
}
