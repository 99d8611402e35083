package io.livegrid.options;

import io.livegrid.access.Auth;
import io.livegrid.access.Provider;
import io.livegrid.access.Rules;
import io.livegrid.access.TokenRequest;
import io.smallrye.jwt.algorithm.SignatureAlgorithm;
import io.smallrye.jwt.util.KeyUtils;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.PublicKey;
import java.security.interfaces.RSAPublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the options for sign-in. Half a configuration stops the start, since ignoring it would open every table. */
final class AuthOptions {
    private static final int FEWEST_RSA_BITS = 2048;

    private AuthOptions() {}

    static Optional<Auth> read(GivenOptions settings, Optional<Rules> rules) {
        if (rules.isEmpty()
                && settings.given().keySet().stream()
                        .noneMatch(option -> option.key().startsWith("auth."))) {
            return Optional.empty();
        }
        Optional<Setting> keyFile = settings.find(Option.AUTH_PUBLIC_KEY_FILE);
        Optional<Setting> jwks = settings.find(Option.AUTH_JWKS_URL);
        Optional<Setting> secretFile = settings.find(Option.AUTH_SECRET_FILE);
        if (Stream.of(keyFile, jwks, secretFile).filter(Optional::isPresent).count() != 1) {
            throw new BadStart("Sign-in and access rules need a key to check tokens with."
                    + " Set exactly one of auth.secret-file, auth.public-key-file and auth.jwks-url.");
        }
        if (settings.isOn(Option.ALLOW_ANONYMOUS)) {
            throw new BadStart("With auth, every request needs a token. Remove --allow-anonymous, or auth.");
        }
        Optional<Setting> issuer = settings.find(Option.AUTH_ISSUER);
        return Optional.of(new Auth(
                keyFile.<Key>map(AuthOptions::publicKey)
                        .or(() -> secretFile.map(SecretFile::read))
                        .orElse(null),
                jwks.map(AuthOptions::url).orElse(null),
                issuer.map(Setting::text).orElse(null),
                settings.find(Option.AUTH_AUDIENCE).map(Setting::text).orElse(null),
                settings.read(Option.AUTH_ROLES_CLAIM, Setting::text, "roles"),
                settings.read(Option.AUTH_DATABASE_ROLES, Setting::asList, List.of()),
                settings.find(Option.AUTH_CLIENT_ID)
                        .map(id -> provider(id.text(), settings))
                        .orElse(null),
                rules.orElse(Rules.NONE)));
    }

    static Optional<TokenRequest> tokenRequest(GivenOptions settings) {
        Optional<Setting> subject = settings.find(Option.ISSUE_TOKEN);
        if (subject.isEmpty() && settings.find(Option.ROLES).isPresent()) {
            throw new BadStart("--roles is for the token of --issue-token NAME. Add that, or remove --roles.");
        }
        if (subject.isPresent() && settings.find(Option.AUTH_SECRET_FILE).isEmpty()) {
            throw new BadStart("--issue-token signs with the server's secret. Add its --auth.secret-file.");
        }
        return subject.map(
                name -> new TokenRequest(name.text(), settings.read(Option.ROLES, Setting::asList, List.of())));
    }

    private static Provider provider(String clientId, GivenOptions settings) {
        URI issuer = url(settings.find(Option.AUTH_ISSUER)
                .orElseThrow(() -> new BadStart("auth.client-id needs the provider's address. Set auth.issuer.")));
        List<String> origins =
                new ArrayList<>(settings.read(Option.AUTH_PROVIDER_ORIGINS, Setting::asOrigins, List.of()));
        origins.add(
                issuer.getScheme() + "://" + issuer.getHost() + (issuer.getPort() < 0 ? "" : ":" + issuer.getPort()));
        return new Provider(
                clientId, settings.read(Option.AUTH_SCOPE, Setting::text, "openid profile"), List.copyOf(origins));
    }

    private static URI url(Setting setting) {
        try {
            URI url = new URI(setting.text());
            if (url.getHost() != null && setting.text().matches("https?://.*")) {
                return url;
            }
        } catch (URISyntaxException e) {
            throw new BadStart(setting.origin() + " is not a URL: " + e.getReason() + ".", e);
        }
        throw setting.mustBe("an https:// or http:// address");
    }

    private static PublicKey publicKey(Setting setting) {
        String pem;
        try {
            pem = Files.readString(setting.asPath());
        } catch (IOException e) {
            throw new BadStart(
                    "Cannot read " + FileFault.describe(setting.asPath(), e) + ". Give " + setting.origin()
                            + " a PEM file.",
                    e);
        }
        return Stream.of(SignatureAlgorithm.RS256, SignatureAlgorithm.ES256, SignatureAlgorithm.EDDSA)
                .flatMap(family -> decode(pem, family).stream())
                .filter(key ->
                        !(key instanceof RSAPublicKey rsa) || rsa.getModulus().bitLength() >= FEWEST_RSA_BITS)
                .findFirst()
                .orElseThrow(
                        () -> setting.mustBe("a PEM file with a PUBLIC KEY: RSA of 2048 bits or more, EC or Ed25519"));
    }

    private static Optional<PublicKey> decode(String pem, SignatureAlgorithm family) {
        try {
            return Optional.of(KeyUtils.decodePublicKey(pem, family));
        } catch (GeneralSecurityException | IllegalArgumentException otherKind) {
            return Optional.empty();
        }
    }
}
