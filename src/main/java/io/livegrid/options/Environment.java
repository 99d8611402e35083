package io.livegrid.options;

import io.livegrid.problem.NameSuggestions;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Options as {@code LIVEGRID_} variables. An empty one counts as unset. */
final class Environment {
    private Environment() {}

    static Map<Option, Setting> read(Map<String, String> variables) {
        variables.keySet().forEach(Environment::refuseMistake);
        Map<Option, Setting> given = new EnumMap<>(Option.class);
        for (Option option : Option.values()) {
            String text = variables.getOrDefault(option.variable(), "");
            // Beside a Service named livegrid, Kubernetes sets LIVEGRID_PORT=tcp://address:port in every pod.
            if (!text.isBlank() && !(option == Option.PORT && text.startsWith("tcp://"))) {
                given.put(option, new Setting(text, option.variable()));
            }
        }
        return given;
    }

    /** Others share the prefix (Kubernetes sets LIVEGRID_SERVICE_HOST), so only likely mistakes are refused. */
    private static void refuseMistake(String name) {
        List<String> known =
                Arrays.stream(Option.values()).map(Option::variable).toList();
        if (!name.startsWith("LIVEGRID_") || known.contains(name)) {
            return;
        }

        NameSuggestions.nearest(name, known)
                .or(() -> known.stream()
                        .filter(each -> name.equals(each + "_URL"))
                        .findFirst())
                .ifPresent(nearest -> {
                    throw new BadStart("Unknown variable " + name + ". Did you mean " + nearest + "?");
                });
        // Skipping such a variable could serve everything to everyone.
        if (name.matches("LIVEGRID_(AUTH|ACCESS)(_.*)?") && !name.matches(".*_(SERVICE_|PORT).*")) {
            throw new BadStart(
                    "Unknown variable " + name + ". See --help for sign-in; access rules go in the --config file.");
        }
    }
}
