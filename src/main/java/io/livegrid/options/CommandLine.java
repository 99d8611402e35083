package io.livegrid.options;

import io.livegrid.problem.NameSuggestions;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Options as flags: {@code --port 80}, {@code --port=80} or {@code --demo}. */
public final class CommandLine {
    private static final String HELP_LINE = "  %-29s %s%n";

    private CommandLine() {}

    public static String help() {
        StringBuilder help = new StringBuilder("""
                Usage: java -jar livegrid.jar [FILE]... [OPTION]...
                Serves live slices of PostgreSQL tables, over REST and WebSocket.
                Each FILE (CSV, TSV, XLSX, JSON) becomes a table, unless there is one of its name.
                What the --import options leave open is detected.

                """);
        for (Option option : Option.values()) {
            help.append(HELP_LINE.formatted(option.usage(), option.help()));
        }
        return help.append(HELP_LINE.formatted("--help, --version", "print this text or the version, and exit"))
                .append("\nEach option is also a variable, such as LIVEGRID_DATA_DIR or LIVEGRID_LIMITS_ROWS.\n")
                .append("A flag wins over a variable, and a variable over the file.\n")
                .toString();
    }

    /** Arguments that are neither a flag nor its value are added to {@code files}. */
    static Map<Option, Setting> read(List<String> arguments, List<Path> files) {
        Map<Option, Setting> given = new EnumMap<>(Option.class);
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            if (!rest.element().startsWith("-") && !rest.element().contains("://")) {
                files.add(new Setting(rest.remove(), "A file's name").asPath());
                continue;
            }
            String[] flagAndValue = rest.remove().split("=", 2);
            Option option = option(flagAndValue[0]);
            String text = flagAndValue.length == 2 ? flagAndValue[1] : takeValue(option, rest);
            if (text.isBlank()) {
                throw new BadStart(option.flag() + " needs a value. Write " + option.usage() + ".");
            }
            Setting earlier = given.get(option);
            String whole = earlier != null && option.isList() ? earlier.text() + "," + text : text;
            given.put(option, new Setting(whole, option.flag()));
        }
        return given;
    }

    private static String takeValue(Option option, Deque<String> rest) {
        if (option.isSwitch()) {
            return "true";
        }
        return rest.isEmpty() || rest.element().startsWith("--") ? "" : rest.remove();
    }

    private static Option option(String flag) {
        if (flag.contains("://")) {
            throw new BadStart("A database URL needs its flag. Write --database URL.");
        }

        return Arrays.stream(Option.values())
                .filter(option -> option.flag().equals(flag))
                .findFirst()
                .orElseThrow(() -> unknown(flag));
    }

    private static BadStart unknown(String flag) {
        List<String> flags = Arrays.stream(Option.values()).map(Option::flag).toList();
        String advice = NameSuggestions.nearest(flag, flags)
                .map(nearest -> "Did you mean " + nearest + "?")
                .orElse("See --help.");
        return new BadStart("Unknown option " + flag + ". " + advice);
    }
}
