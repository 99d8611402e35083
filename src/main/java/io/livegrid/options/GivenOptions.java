package io.livegrid.options;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The options that the user gave, from whichever source won. */
record GivenOptions(Map<Option, Setting> given) {

    Optional<Setting> find(Option option) {
        return Optional.ofNullable(given.get(option));
    }

    <T> T read(Option option, Function<Setting, T> reader, T fallback) {
        return find(option).map(reader).orElse(fallback);
    }

    boolean isOn(Option option) {
        return read(option, Setting::asSwitch, false);
    }

    int count(Option option, int fallback) {
        return read(option, setting -> setting.asNumber(1, 1_000_000_000), fallback);
    }
}
