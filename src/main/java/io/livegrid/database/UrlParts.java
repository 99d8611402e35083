package io.livegrid.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The syntax of a connection URL. No error quotes the URL, since any part of a malformed one may be the password. */
final class UrlParts {
    private static final Pattern URL = Pattern.compile("""
            (?i:postgres(?:ql)?)://
            (?: (?<user>[^:/?]*) (?: :(?<password>[^/?]*) )? @ )?
            (?<hosts>[^@/?]*)
            (?: /(?<dbname>[^@/?]*) )?
            (?: \\?(?<query>.*) )?
            """, Pattern.COMMENTS);
    private static final Pattern HOST =
            Pattern.compile("(?:\\[(?<ipv6>[^\\]]+)]|(?<name>[^:\\[\\]]*))(?::(?<port>\\d*))?");
    private static final Pattern PARAMETER = Pattern.compile("([\\w.-]+)=(.*)");

    private UrlParts() {}

    /** The decoded parts under libpq's keywords, empty ones left out. As in libpq, the query has the last word. */
    static Map<String, String> split(String text) {
        Matcher url = URL.matcher(text.strip());
        if (!url.matches()) {
            throw malformed();
        }
        Map<String, String> parts = new HashMap<>();
        for (String keyword : new String[] {"user", "password", "dbname"}) {
            put(parts, keyword, url.group(keyword));
        }
        putHosts(parts, url.group("hosts"));
        String query = url.group("query");
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            Matcher parameter = PARAMETER.matcher(pair);
            if (parameter.matches()) {
                put(parts, parameter.group(1), parameter.group(2));
            } else if (!pair.isEmpty()) {
                throw malformed();
            }
        }
        return parts;
    }

    static String encode(String part) {
        return URLEncoder.encode(part, UTF_8).replace("+", "%20");
    }

    /** Hosts and ports become two lists with commas between, as in libpq. */
    private static void putHosts(Map<String, String> parts, String hosts) {
        List<String> names = new ArrayList<>();
        List<String> ports = new ArrayList<>();
        for (String text : hosts.split(",", -1)) {
            Matcher host = HOST.matcher(text);
            if (!host.matches()) {
                throw malformed();
            }
            names.add(Objects.requireNonNullElse(host.group("ipv6"), host.group("name")));
            ports.add(Objects.requireNonNullElse(host.group("port"), ""));
        }
        put(parts, "host", String.join(",", names));
        put(parts, "port", String.join(",", ports));
    }

    private static void put(Map<String, String> parts, String keyword, @Nullable String encoded) {
        if (encoded == null || encoded.isEmpty()) {
            return;
        }
        try {
            // A plus sign is itself here, not a space as in a form.
            parts.put(keyword, URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8));
        } catch (IllegalArgumentException quotesThePart) {
            throw new IllegalArgumentException("The URL has a % that starts no escape. Write it as %25.");
        }
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("The URL must look like postgres://user:password@host:5432/database."
                + " In a password, write / as %2F and ? as %3F.");
    }
}
