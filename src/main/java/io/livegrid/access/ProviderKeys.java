package io.livegrid.access;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import java.io.IOException;
import java.net.URI;
import java.security.Key;
import java.security.PublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jose4j.http.Get;
import org.jose4j.http.SimpleResponse;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.VerificationJwkSelector;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/**
 * The keys at {@code auth.jwks-url}. They are fetched when a token needs them, and kept for as long as the provider's
 * {@code max-age} says. A bad answer is never kept: the last good keys stay, and the next token soon asks again.
 */
final class ProviderKeys {
    private static final System.Logger LOG = System.getLogger(ProviderKeys.class.getName());
    private static final Pattern MAX_AGE = Pattern.compile("(?i)(?:^|[\\s,])max-age=\"?(\\d{1,9})");
    private static final Duration USUALLY_KEPT = Duration.ofMinutes(5);
    private static final Duration LONGEST_KEPT = Duration.ofDays(1);
    private static final int PATIENCE_MILLIS = 5_000;

    // Anyone can send tokens, so they must not decide how often the provider is asked.
    private static final Duration PAUSE = Duration.ofMillis(300);
    private static final Duration PAUSE_AFTER_TWO_FAILURES = Duration.ofSeconds(2);

    /** @param until when the provider may have withdrawn it */
    record Found(Key key, Instant until) {}

    /** @param failed whether the last fetch did */
    private record Known(List<JsonWebKey> keys, Instant freshUntil, Instant quietUntil, boolean failed) {}

    private final URI url;
    private volatile Known known = new Known(List.of(), Instant.MIN, Instant.MIN, false);

    ProviderKeys(URI url) {
        this.url = url;
    }

    /** May block. Gives nothing if the provider has no key for the token, and throws {@code busy} if it cannot say. */
    Optional<Found> keyFor(String token) throws JoseException {
        JsonWebSignature signature = new JsonWebSignature();
        signature.setCompactSerialization(token);
        Known now = known;
        Optional<Found> found = select(signature, now);
        if (found.isEmpty() || Instant.now().isAfter(now.freshUntil)) {
            now = refresh();
            found = select(signature, now);
        }
        if (found.isEmpty() && now.failed) {
            throw new Problem(ErrorCode.BUSY, "The sign-in provider's keys are out of reach. Try again in a moment.");
        }
        return found;
    }

    private static Optional<Found> select(JsonWebSignature signature, Known from) throws JoseException {
        JsonWebKey key = new VerificationJwkSelector().selectWithVerifySignatureDisambiguate(signature, from.keys);
        return key != null && key.getKey() instanceof PublicKey usable
                ? Optional.of(new Found(usable, from.freshUntil))
                : Optional.empty();
    }

    private synchronized Known refresh() {
        Known before = known;
        if (Instant.now().isAfter(before.quietUntil)) {
            try {
                known = fetch();
            } catch (IOException | JoseException | RuntimeException failure) {
                if (!before.failed) {
                    // The message may quote a whole page.
                    String why = failure.getClass().getSimpleName();
                    LOG.log(System.Logger.Level.WARNING, "The keys at auth.jwks-url cannot be read: {0}", why);
                }
                Instant retry = Instant.now().plus(before.failed ? PAUSE_AFTER_TWO_FAILURES : Duration.ZERO);
                known = new Known(
                        before.keys, retry.isAfter(before.freshUntil) ? retry : before.freshUntil, retry, true);
            }
        }
        return known;
    }

    private Known fetch() throws IOException, JoseException {
        Get get = new Get();
        get.setConnectTimeout(PATIENCE_MILLIS);
        get.setReadTimeout(PATIENCE_MILLIS);
        get.setRetries(0);
        SimpleResponse answer = get.get(url.toString());
        List<JsonWebKey> keys = new JsonWebKeySet(answer.getBody()).getJsonWebKeys();
        if (keys.isEmpty()) {
            throw new JoseException("No keys");
        }
        Instant now = Instant.now();
        return new Known(keys, now.plus(lifetime(answer)), now.plus(PAUSE), false);
    }

    private static Duration lifetime(SimpleResponse answer) {
        List<String> headers = Objects.requireNonNullElse(answer.getHeaderValues("Cache-Control"), List.of());
        Matcher maxAge = MAX_AGE.matcher(String.join(",", headers));
        return maxAge.find()
                ? Duration.ofSeconds(Math.min(Long.parseLong(maxAge.group(1)), LONGEST_KEPT.toSeconds()))
                : USUALLY_KEPT;
    }
}
