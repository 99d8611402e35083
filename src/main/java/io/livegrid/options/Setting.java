package io.livegrid.options;

import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text that the user gave for one option, and the ways to read it.
 *
 * @param origin where it was given, for errors: {@code --port}, {@code LIVEGRID_PORT} or a key in a file
 */
record Setting(String text, String origin) {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,18}(?:\\.\\d+)?) ?(?:([kmgt])(?:i?b?)|b?)");
    private static final Pattern TIME = Pattern.compile("(\\d{1,9}) ?(ms|s|m|h)");

    Setting {
        requireDecoded(text, origin);
    }

    /** Java decodes arguments and paths by the locale, and what it cannot decode would name another file or user. */
    static void requireDecoded(String text, String origin) {
        if (text.contains("\uFFFD")) {
            throw new BadStart(origin + " has characters that this locale cannot spell. Set LC_ALL=C.UTF-8.");
        }
    }

    boolean asSwitch() {
        return switch (lowerCase()) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw mustBe("true or false");
        };
    }

    int asNumber(int least, int most) {
        long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
        if (value < least || value > most) {
            throw mustBe("a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** Bytes. The units k, m, g and t are powers of 1024, as in Java's own flags. */
    long asSize() {
        Matcher size = SIZE.matcher(lowerCase());
        if (!size.matches()) {
            throw mustBe("a size such as 64k, 512m or 2g");
        }
        int power = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2)) + 1;
        BigDecimal bytes = new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << (10 * power)));
        return bytes.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
    }

    Duration asTime() {
        Matcher time = TIME.matcher(lowerCase());
        if (!time.matches()) {
            throw mustBe("a time such as 500ms, 30s or 2m");
        }
        long amount = Long.parseLong(time.group(1));
        Duration duration = switch (time.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "s" -> Duration.ofSeconds(amount);
            case "m" -> Duration.ofMinutes(amount);
            default -> Duration.ofHours(amount);
        };
        if (duration.isZero() || duration.compareTo(Duration.ofHours(24)) > 0) {
            throw mustBe("from 1ms to 24h");
        }
        return duration;
    }

    List<String> asList() {
        return Arrays.stream(text.split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    Path asPath() {
        try {
            return Path.of(text).toAbsolutePath().normalize();
        } catch (InvalidPathException e) {
            throw mustBe("a path that this system can spell");
        }
    }

    BadStart mustBe(String expected) {
        return new BadStart(origin + " must be " + expected + ", not \"" + text + "\".");
    }

    private String lowerCase() {
        return text.toLowerCase(Locale.ROOT);
    }

    /** As a browser spells them in the Origin header. */
    List<String> asOrigins() {
        return asList().stream()
                .map(item -> new Setting(item, origin).asOrigin())
                .toList();
    }

    private String asOrigin() {
        String expected = "origins such as https://app.example.com or http://localhost:5173";
        URI uri;
        try {
            uri = new URI(text.toLowerCase(Locale.ROOT).replaceFirst("/$", ""));
        } catch (URISyntaxException e) {
            throw mustBe(expected);
        }
        String site = uri.getScheme() + "://" + uri.getHost();
        String spelled = uri.getPort() < 0 ? site : site + ":" + uri.getPort();
        if (!spelled.equals(uri.toString())) {
            throw mustBe(expected);
        }
        return spelled.matches("http://.*:80|https://.*:443") ? site : spelled;
    }
}
