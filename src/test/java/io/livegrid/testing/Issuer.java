package io.livegrid.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.UUID;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** Signs tokens, with a key that it makes. */
public final class Issuer {
    public static final String NAME = "https://id.example.com";

    private final KeyPair keys;
    private final String keyId = UUID.randomUUID().toString();

    public Issuer() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            keys = generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public String pem() {
        return "-----BEGIN PUBLIC KEY-----\n"
                + Base64.getMimeEncoder().encodeToString(keys.getPublic().getEncoded())
                + "\n-----END PUBLIC KEY-----\n";
    }

    public String jwks() {
        RsaJsonWebKey key = new RsaJsonWebKey((RSAPublicKey) keys.getPublic());
        key.setKeyId(keyId);
        return new JsonWebKeySet(key).toJson();
    }

    /** A token for an hour. {@code claims} are fields as {@link Json} allows; they replace the usual, and null removes one. */
    public String token(String subject, String claims) {
        ObjectNode all = (ObjectNode) Json.json("{iss: '%s', aud: 'livegrid', sub: '%s', exp: %d}"
                .formatted(NAME, subject, Instant.now().getEpochSecond() + 3600));
        all.setAll((ObjectNode) Json.json("{" + claims + "}"));
        JsonWebSignature signature = new JsonWebSignature();
        signature.setPayload(all.removeIf(JsonNode::isNull).toString());
        signature.setAlgorithmHeaderValue("RS256");
        signature.setKeyIdHeaderValue(keyId);
        signature.setKey(keys.getPrivate());
        try {
            return signature.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }
}
