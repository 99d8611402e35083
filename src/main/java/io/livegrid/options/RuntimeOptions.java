package io.livegrid.options;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** What matters to whoever runs the server, and not to its callers. */
public record RuntimeOptions(Optional<Integer> metricsPort, boolean logJson, Duration drainTime, Duration pingTime) {

    static RuntimeOptions read(GivenOptions settings) {
        return new RuntimeOptions(
                settings.find(Option.METRICS_PORT).map(port -> port.asNumber(1, 65_535)),
                settings.isOn(Option.LOG_JSON),
                settings.read(Option.DRAIN_TIME, Setting::asTime, Duration.ZERO),
                settings.read(Option.PING_TIME, Setting::asTime, Duration.ofSeconds(20)));
    }

    /** How long a client may neither answer nor read, before it counts as gone. */
    public Duration longestSilence() {
        return pingTime.multipliedBy(3);
    }

    /** As Quarkus properties. */
    public Map<String, String> properties() {
        return Map.of("quarkus.log.console.json.enabled", Boolean.toString(logJson));
    }
}
