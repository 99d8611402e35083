package io.livegrid.options;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.livegrid.access.Rules;
import io.livegrid.problem.NameSuggestions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Options as YAML, under {@code livegrid:}. A key with no value counts as unset. */
final class ConfigFile {
    private static final String ROOT = "livegrid";
    private static final String ACCESS = ROOT + ".access";
    private static final String AUTH = ROOT + ".auth";

    private final Path file;
    private final Map<Option, Setting> given = new EnumMap<>(Option.class);

    private @Nullable Rules rules;
    private boolean namesAuth;

    private ConfigFile(Path file) {
        this.file = file;
    }

    static ConfigFile read(Path file) {
        ConfigFile config = new ConfigFile(file);
        config.readSection("", config.parse());
        return config;
    }

    Map<Option, Setting> given() {
        return given;
    }

    /** The access rules, if the file speaks of sign-in or access at all. The server must then not start without a key. */
    Optional<Rules> rules() {
        return Optional.ofNullable(rules == null && namesAuth ? Rules.NONE : rules);
    }

    private JsonNode parse() {
        try {
            return YAMLMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .build()
                    .readTree(Files.readAllBytes(file));
        } catch (JsonProcessingException e) {
            // The parser's own message quotes the file, and so perhaps a password.
            JsonLocation at = e.getLocation();
            String where = at == null ? "" : " near line " + at.getLineNr();
            throw new BadStart(
                    file + " is not valid YAML" + where + ". Check its indentation and quotes, and for repeated keys.",
                    e);
        } catch (IOException e) {
            throw new BadStart(
                    "Cannot read " + FileFault.describe(file, e) + ". Give --config a readable YAML file.", e);
        }
    }

    /** @param prefix the path to the section, ending in a dot unless it is the whole file */
    private void readSection(String prefix, JsonNode section) {
        if (!section.isObject() && !section.isNull() && !section.isMissingNode()) {
            throw new BadStart(file + " must have keys under " + (prefix.isEmpty() ? ROOT + "." : prefix));
        }
        for (Map.Entry<String, JsonNode> entry : section.properties()) {
            String path = prefix + entry.getKey();
            namesAuth |= path.equals(AUTH);
            if (path.equals(ACCESS)) {
                if (rules != null) {
                    throw new BadStart(origin(path) + " is given twice. Merge the two.");
                }
                rules = new RulesYaml(file).read(path, entry.getValue());
            } else if (options().stream().anyMatch(option -> path(option).startsWith(path + "."))) {
                readSection(path + ".", entry.getValue());
            } else {
                readValue(option(path), entry.getValue());
            }
        }
    }

    private void readValue(Option option, JsonNode value) {
        List<String> items = new ArrayList<>();
        for (JsonNode item : option.isList() && value.isArray() ? value : List.of(value)) {
            if (item.isContainerNode()) {
                throw new BadStart(
                        origin(path(option)) + " must be " + (option.isList() ? "a plain list." : "one value."));
            }
            items.add(item.asText(""));
        }
        String text = String.join(",", items);
        if (!text.isBlank() || value.isArray()) {
            given.put(option, new Setting(text, origin(path(option))));
        }
    }

    private Option option(String path) {
        List<String> paths = options().stream().map(ConfigFile::path).toList();
        if (paths.contains(path)) {
            return options().get(paths.indexOf(path));
        }
        String advice = NameSuggestions.nearest(path, paths)
                .or(() -> NameSuggestions.nearest(ROOT + "." + path, paths))
                .or(() -> NameSuggestions.nearest(path, List.of(ROOT, ROOT + ".limits", AUTH, ACCESS)))
                .map(nearest -> "Did you mean " + nearest + "?")
                .orElse("Under " + ROOT + ": go the options that --help lists.");
        throw new BadStart("Unknown key " + origin(path) + ". " + advice);
    }

    private String origin(String path) {
        return path + " in " + file;
    }

    private static List<Option> options() {
        return Arrays.stream(Option.values())
                .filter(option -> option != Option.CONFIG)
                .toList();
    }

    private static String path(Option option) {
        return ROOT + "." + option.key();
    }
}
