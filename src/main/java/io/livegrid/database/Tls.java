package io.livegrid.database;

import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.postgresql.ssl.DefaultJavaSSLFactory;

/**
 * What a URL asks of TLS, with libpq's meaning in both drivers.
 *
 * @param authorities a PEM file of the authorities to trust, or null for those that Java trusts
 */
record Tls(SslMode mode, @Nullable Path authorities) {

    static Tls of(Map<String, String> parts, Path home) {
        if (parts.containsKey("sslcert") || parts.containsKey("sslkey") || parts.containsKey("sslcrl")) {
            throw new IllegalArgumentException(
                    "Livegrid does not support sslcert, sslkey or sslcrl. Remove them and sign in with a password.");
        }
        String root = parts.get("sslrootcert");
        if ("system".equals(root)) {
            // Anyone can get a certificate from a public authority, so only the host's name proves anything.
            if (mode(parts, SslMode.VERIFY_FULL) != SslMode.VERIFY_FULL) {
                throw new IllegalArgumentException("sslrootcert=system needs sslmode=verify-full.");
            }
            return new Tls(SslMode.VERIFY_FULL, null);
        }
        boolean asked = "true".equals(parts.get("ssl")) || "require".equals(parts.get("channel_binding"));
        SslMode mode = mode(parts, asked ? SslMode.REQUIRE : SslMode.PREFER);
        if (root == null) {
            Path usual = home.resolve(".postgresql").resolve("root.crt");
            return Files.isReadable(usual) ? trusting(mode, usual) : new Tls(mode, null);
        }
        Path file = Path.of(root).toAbsolutePath();
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IllegalArgumentException("Cannot read " + file + ". Set sslrootcert to a PEM file.");
        }
        return trusting(mode, file);
    }

    /** As in libpq, {@code require} verifies as soon as there is a file to verify with. */
    private static Tls trusting(SslMode mode, Path authorities) {
        return new Tls(mode == SslMode.REQUIRE ? SslMode.VERIFY_CA : mode, authorities);
    }

    void configure(Properties jdbc) {
        jdbc.setProperty("sslmode", mode.value);
        if (authorities != null) {
            jdbc.setProperty("sslrootcert", authorities.toString());
        } else if (verifies()) {
            jdbc.setProperty("sslfactory", DefaultJavaSSLFactory.class.getName());
        }
    }

    void configure(PgConnectOptions reactive) {
        reactive.setSslMode(mode).setHostnameVerificationAlgorithm(mode == SslMode.VERIFY_FULL ? "HTTPS" : "");
        if (!verifies()) {
            reactive.setTrustAll(true);
        } else if (authorities != null) {
            reactive.setTrustOptions(new PemTrustOptions().addCertPath(authorities.toString()));
        } else {
            reactive.setTrustOptions(javaAuthorities());
        }
    }

    private boolean verifies() {
        return mode == SslMode.VERIFY_CA || mode == SslMode.VERIFY_FULL;
    }

    private static SslMode mode(Map<String, String> parts, SslMode fallback) {
        String name = parts.getOrDefault("sslmode", fallback.value);
        return Arrays.stream(SslMode.values())
                .filter(mode -> mode.value.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "sslmode must be disable, allow, prefer, require, verify-ca or verify-full."));
    }

    private static TrustOptions javaAuthorities() {
        try {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            return TrustOptions.wrap(factory);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Cannot read Java's trust store. Set sslrootcert to a PEM file.", e);
        }
    }
}
