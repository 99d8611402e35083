package io.livegrid.json;

import io.livegrid.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The fields that an object may have, each with its check. A null field is the same as none. */
final class ObjectShape {
    static final Consumer<Input> LABEL = input -> input.label(200);
    static final Consumer<Input> SENTENCE = input -> input.text(2_000);
    static final Consumer<Input> ICON = input -> input.label(32);
    static final Consumer<Input> COLOR = ObjectShape::color;

    private static final List<String> COLORS =
            List.of("gray", "red", "orange", "yellow", "green", "teal", "blue", "purple", "pink");

    private final Map<String, Consumer<Input>> fields = new LinkedHashMap<>();
    private final List<String> required = new ArrayList<>();

    static Consumer<Input> choice(String... choices) {
        return input -> input.oneOf("choice", List.of(choices), Function.identity());
    }

    static Consumer<Input> between(long least, long most) {
        return input -> {
            if (input.count() < least || input.count() > most) {
                throw Problem.invalid(input.pointer(), "Give a whole number from " + least + " to " + most + ".");
            }
        };
    }

    static Consumer<Input> listOf(int most, String what, Consumer<Input> item) {
        return input -> {
            List<Input> items = input.items();
            if (items.size() > most) {
                throw Problem.invalid(input.pointer(), "Give at most " + most + " " + what + ".");
            }
            items.forEach(item);
        };
    }

    ObjectShape may(String name, Consumer<Input> check) {
        fields.put(name, check);
        return this;
    }

    ObjectShape must(String name, Consumer<Input> check) {
        required.add(name);
        return may(name, check);
    }

    ObjectShape flags(String... names) {
        List.of(names).forEach(name -> may(name, Input::flag));
        return this;
    }

    void check(Input input) {
        input.object(fields.keySet().toArray(String[]::new));
        fields.forEach((name, check) -> {
            if (required.contains(name) && !input.has(name)) {
                throw Problem.invalid(input.get(name).pointer(), Problem.quote(name) + " is missing here. Add it.");
            }
            if (required.contains(name) || input.get(name).isPresent()) {
                check.accept(input.get(name));
            }
        });
    }

    private static void color(Input input) {
        if (!COLORS.contains(input.text()) && !input.text().matches("#\\p{XDigit}{6}")) {
            throw Problem.invalid(
                    input.pointer(),
                    Problem.quote(input.text()) + " is no color. Give #rrggbb or one of " + String.join(", ", COLORS)
                            + ".");
        }
    }
}
