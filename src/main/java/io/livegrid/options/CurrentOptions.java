package io.livegrid.options;

import io.livegrid.access.Tokens;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/** Hands the options from {@code main}, which runs before Quarkus, to the beans. */
@Singleton
public class CurrentOptions {
    private static volatile @Nullable ServerOptions fromMain;

    public static void set(ServerOptions options) {
        fromMain = options;
    }

    /** A {@code @QuarkusTest} runs no {@code main}, and gives its options as properties: {@code livegrid.memory}. */
    @Produces
    @Singleton
    ServerOptions serverOptions(Config config) {
        ServerOptions launched = fromMain;
        if (launched != null) {
            return launched;
        }
        Map<Option, Setting> given = new EnumMap<>(Option.class);
        for (Option option : Option.values()) {
            String property = "livegrid." + option.key();
            config.getOptionalValue(property, String.class)
                    .ifPresent(text -> given.put(option, new Setting(text, property)));
        }
        StartOptions options = StartOptions.of(given, List.of(), Optional.empty());
        return options.serving(options.database().orElseThrow(() -> new BadStart("Set livegrid.database to a URL.")));
    }

    /** Empty if the server has no sign-in. */
    @Produces
    @Singleton
    Optional<Tokens> tokens(ServerOptions options) {
        return options.auth().map(Tokens::new);
    }
}
