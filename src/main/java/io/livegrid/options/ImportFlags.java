package io.livegrid.options;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The {@code --import} options, which the import checks as it does those of a request.
 *
 * @param parameters by their names in the API, such as {@code dateOrder}
 */
public record ImportFlags(Map<String, String> parameters, boolean allSheets) {
    private static final String PREFIX = "import.";
    private static final Pattern WORD_START = Pattern.compile("-(.)");

    static ImportFlags read(GivenOptions settings) {
        Map<String, String> parameters = new HashMap<>();
        settings.given().forEach((option, setting) -> {
            if (option.key().startsWith(PREFIX) && option != Option.IMPORT_ALL_SHEETS) {
                String name = WORD_START
                        .matcher(option.key().substring(PREFIX.length()))
                        .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
                parameters.put(name, setting.text());
            }
        });
        return new ImportFlags(Map.copyOf(parameters), settings.isOn(Option.IMPORT_ALL_SHEETS));
    }
}
