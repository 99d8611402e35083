package io.livegrid.database;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** libpq's {@code target_session_attrs}: which of a URL's hosts will do. */
enum TargetSessionAttrs {
    ANY,
    READ_WRITE,
    READ_ONLY,
    PRIMARY,
    STANDBY,
    PREFER_STANDBY;

    static TargetSessionAttrs of(String text) {
        return Arrays.stream(values())
                .filter(attrs -> attrs.toString().equals(text))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "target_session_attrs must be any, read-write, read-only, primary, standby or prefer-standby."));
    }

    /** What to look for among all the hosts, one after the other. */
    List<TargetSessionAttrs> passes() {
        return this == PREFER_STANDBY ? List.of(STANDBY, ANY) : List.of(this);
    }

    boolean accepts(boolean standby, boolean readOnly) {
        return switch (this) {
            case ANY, PREFER_STANDBY -> true;
            case READ_WRITE -> !readOnly;
            case READ_ONLY -> readOnly;
            case PRIMARY -> !standby;
            case STANDBY -> standby;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
