package io.livegrid.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.NameSuggestions;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A node of a request's JSON with its JSON pointer, so that each validation error can say where it is. */
public final class Input {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private final JsonNode node;
    private final Pointer pointer;

    Input(JsonNode node, Pointer pointer) {
        this.node = node;
        this.pointer = pointer;
    }

    public static Input parse(String json, Pointer pointer) {
        return parse(json.getBytes(UTF_8), pointer);
    }

    /** Empty input parses as an absent value. */
    public static Input parse(byte[] json, Pointer pointer) {
        try {
            return new Input(MAPPER.readTree(json), pointer);
        } catch (StreamConstraintsException e) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    pointer,
                    "The JSON nests too deep, or has too long a name or number. Send a long number as a string.");
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            String cause = e.getOriginalMessage().split(" \\((?:start marker|bound as|for )|: enable |\n", 2)[0];
            throw Problem.invalid(
                    pointer, "This is not valid JSON" + place + ": " + cause + ". Send one well-formed value.");
        } catch (IOException | NumberFormatException e) {
            throw Problem.invalid(pointer, "This is not valid JSON. Send one well-formed value, in UTF-8.");
        }
    }

    public Pointer pointer() {
        return pointer;
    }

    /** Whether the value was given, and is not null. */
    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    public boolean has(String name) {
        return node.has(name);
    }

    public boolean isArray() {
        return node.isArray();
    }

    public boolean isText() {
        return node.isTextual();
    }

    public Input get(String name) {
        return new Input(node.isObject() ? node.path(name) : MissingNode.getInstance(), pointer.child(name));
    }

    /** Reads the value if it is present. */
    public <T> Optional<T> optional(Function<Input, T> reader) {
        return isPresent() ? Optional.of(reader.apply(this)) : Optional.empty();
    }

    /** Checks that this is an object with no other fields than these. */
    public Input object(String... known) {
        List<String> names = List.of(known);
        for (String name : names()) {
            if (!names.contains(name)) {
                throw Problem.invalid(
                        pointer.child(name),
                        "There is no field " + Problem.quote(name) + " here. " + NameSuggestions.advice(name, names));
            }
        }
        return this;
    }

    /** The names of an object's fields. */
    public List<String> names() {
        require(node.isObject(), "an object");
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    public List<Input> items() {
        require(node.isArray(), "an array");
        return IntStream.range(0, node.size())
                .mapToObj(i -> new Input(node.get(i), pointer.child(i)))
                .toList();
    }

    /** The items of an array, if there are not too many. {@code what} is their name in the plural. */
    public <T> List<T> list(int most, String what, Function<Input, T> reader) {
        require(node.isArray(), "an array");
        Problem.requireAtMost(node.size(), most, pointer, what);
        return items().stream().map(reader).toList();
    }

    public String text() {
        require(node.isTextual(), "a string");
        return node.textValue();
    }

    /** A string of at most so many characters. */
    public String text(int longest) {
        String text = text();
        require(text.codePointCount(0, text.length()) <= longest, "a string of at most " + longest + " characters");
        return text;
    }

    /** The same, but not blank. */
    public String label(int longest) {
        require(!text(longest).isBlank(), "a string that is not blank");
        return text();
    }

    /** Any JSON object, without validating its content. */
    public RawJson verbatim() {
        require(node.isObject(), "an object");
        return new RawJson(json());
    }

    /** Any value as JSON text. */
    String json() {
        try {
            // Jackson escapes an unpaired surrogate only when it writes bytes.
            return new String(MAPPER.writeValueAsBytes(node), UTF_8);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A row's id, which may come as a number. */
    public String id() {
        return node.isNumber() ? node.asText() : text();
    }

    /** False if absent. */
    public boolean flag() {
        require(node.isBoolean() || !isPresent(), "true or false");
        return node.booleanValue();
    }

    /** A whole number from 0 to JavaScript's {@code Number.MAX_SAFE_INTEGER}. */
    public long count() {
        require(node.isIntegralNumber() && node.bigIntegerValue().signum() >= 0, "a whole number, 0 or more");
        if (!node.canConvertToLong() || node.longValue() > Query.GREATEST_OFFSET) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    pointer,
                    "This number is too large. Give at most " + Query.GREATEST_OFFSET + ".");
        }
        return node.longValue();
    }

    /** The choice that the string names. */
    public <T> T oneOf(String what, List<T> choices, Function<T, String> label) {
        String given = text();
        return choices.stream()
                .filter(choice -> label.apply(choice).equals(given))
                .findFirst()
                .orElseThrow(() -> Problem.invalid(
                        pointer,
                        "There is no " + what + " " + Problem.quote(given) + ". "
                                + NameSuggestions.advice(
                                        given, choices.stream().map(label).toList())));
    }

    /** A value for a column, in the form of {@link Condition.Test#value}. */
    public @Nullable Object value(int mostItems) {
        if (node.isObject()) {
            throw new Problem(
                    ErrorCode.INVALID_VALUE,
                    pointer,
                    "An object is no value. Give a string, number, boolean, null or array.");
        }
        if (node.isArray()) {
            Problem.requireAtMost(node.size(), mostItems, pointer, "values in a list");
            List<@Nullable Object> values = new ArrayList<>();
            items().forEach(item -> values.add(item.value(mostItems)));
            return values;
        }
        if (node.isNumber()) {
            return node.decimalValue();
        }
        return node.isBoolean() ? (Object) node.booleanValue() : node.textValue();
    }

    JsonNode node() {
        return node;
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            String subject = pointer.path().isEmpty() ? "The request" : Problem.quote(pointer.path());
            throw Problem.invalid(
                    pointer, subject + (node.isMissingNode() ? " is missing. Give " : " must be ") + expected + ".");
        }
    }
}
