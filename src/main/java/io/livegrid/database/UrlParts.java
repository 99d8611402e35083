package io.livegrid.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The syntax of a connection URL. No error quotes the URL, since any part of a malformed one may be the password. */
final class UrlParts {
    private static final Pattern URL = Pattern.compile("""
            (?i:postgres(?:ql)?)://
            (?: (?<user>[^:/?]*) (?: :(?<password>[^/?]*) )? @ )?
            (?: \\[ (?<ipv6>[^\\]@/?]+) ] | (?<host>[^:@/?\\[\\]]*) )
            (?: :(?<port>\\d*) )?
            (?: /(?<dbname>[^@/?]*) )?
            (?: \\?(?<query>.*) )?
            """, Pattern.COMMENTS);
    private static final Pattern PARAMETER = Pattern.compile("([\\w.-]+)=(.*)");

    private UrlParts() {}

    /** The decoded parts under libpq's keywords, empty ones left out. As in libpq, the query has the last word. */
    static Map<String, String> split(String text) {
        Matcher url = URL.matcher(text.strip());
        if (!url.matches()) {
            throw malformed();
        }
        Map<String, String> parts = new HashMap<>();
        for (String keyword : new String[] {"user", "password", "host", "port", "dbname"}) {
            put(parts, keyword, url.group(keyword));
        }
        put(parts, "host", url.group("ipv6"));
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
        return new IllegalArgumentException("The URL must look like postgres://user:password@host:5432/database,"
                + " with one host. In a password, write / as %2F and ? as %3F.");
    }
}
