package io.livegrid.transfer;

import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Type;
import io.livegrid.transfer.infer.DateOrder;
import io.livegrid.transfer.infer.Guess;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.NumberNotation;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the options of an import from text, as a URL or the command line gives them. */
public final class ImportParameters {
    public static final List<String> NAMES = List.of(
            "table",
            "mode",
            "key",
            "sheet",
            "header",
            "headerRows",
            "footer",
            "encoding",
            "delimiter",
            "quote",
            "escape",
            "orient",
            "decimal",
            "dateOrder",
            "names",
            "types",
            "without",
            "preview");

    private static final int MOST_HEADER_ROWS = 10;
    /** They are held in memory until the file ends. */
    private static final int MOST_FOOTER_ROWS = 20;

    private static final List<Type> TYPES =
            Stream.of(Type.values()).filter(type -> type != Type.ENUM).toList();
    private static final Map<String, Character> DELIMITERS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "pipe", '|', "space", ' ');
    private static final Map<String, NumberNotation> NOTATIONS = Map.of(
            ".",
            NumberNotation.POINT,
            "point",
            NumberNotation.POINT,
            "dot",
            NumberNotation.POINT,
            ",",
            NumberNotation.COMMA,
            "comma",
            NumberNotation.COMMA);

    private final Function<String, Optional<String>> given;

    private ImportParameters(Function<String, Optional<String>> given) {
        this.given = given;
    }

    /** {@code given} has the value for each of {@link #NAMES}. */
    public static ImportOptions read(Function<String, Optional<String>> given) {
        return new ImportParameters(given).options();
    }

    public static ImportOptions read(Map<String, String> given) {
        return read(name -> Optional.ofNullable(given.get(name)));
    }

    private ImportOptions options() {
        return new ImportOptions(
                given.apply("table")
                        .orElseThrow(() -> Problem.invalid(
                                Pointer.to("table"), "table is missing. Name the table, as in ?table=sales.")),
                choice("mode", ImportOptions.Mode.values()).orElse(ImportOptions.Mode.CREATE),
                given.apply("key").map(ImportParameters::key).orElse(List.of()),
                given.apply("sheet").orElse(null),
                given.apply("header")
                        .map(text -> text.equals("false") ? "0" : text.equals("true") ? "1" : text)
                        .map(text -> number("header", text, 0, Long.MAX_VALUE))
                        .orElse(null),
                given.apply("headerRows")
                        .map(text -> number("headerRows", text, 1, MOST_HEADER_ROWS))
                        .orElse(null),
                given.apply("footer")
                        .map(text -> number("footer", text, 0, MOST_FOOTER_ROWS))
                        .orElse(null),
                given.apply("encoding").map(ImportParameters::encoding).orElse(null),
                given.apply("delimiter").map(ImportParameters::delimiter).orElse(null),
                choice("quote", ImportOptions.Quote.values()).orElse(null),
                choice("escape", ImportOptions.Escape.values()).orElse(null),
                choice("orient", ImportOptions.Orient.values()).orElse(null),
                given.apply("decimal")
                        .map(text -> Optional.ofNullable(NOTATIONS.get(text))
                                .orElseThrow(() -> Problem.invalid(
                                        Pointer.to("decimal"), "decimal is point or comma. Give one of the two.")))
                        .orElse(null),
                choice("dateOrder", DateOrder.values()).orElse(null),
                pairs("names", Input::text),
                pairs("types", type -> type.oneOf("type", TYPES, Type::label)),
                given.apply("without").stream()
                        .flatMap(text -> Stream.of(text.split(",", -1)))
                        .map(text -> oneOf("without", text.strip(), Guess.values(), Guess::label))
                        .collect(Collectors.toSet()),
                choice("preview", new Boolean[] {true, false}).orElse(false));
    }

    private <T> Optional<T> choice(String name, T[] choices) {
        return given.apply(name)
                .map(text ->
                        oneOf(name, text, choices, choice -> choice.toString().toLowerCase(Locale.ROOT)));
    }

    private static <T> T oneOf(String name, String text, T[] choices, Function<T, String> label) {
        return Stream.of(choices)
                .filter(choice -> label.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Problem.invalid(
                        Pointer.to(name),
                        name + " cannot be " + Problem.quote(text) + ". Use one of "
                                + Stream.of(choices).map(label).collect(Collectors.joining(", ")) + "."));
    }

    private static long number(String name, String text, long least, long most) {
        if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw Problem.invalid(
                    Pointer.to(name),
                    name + " is " + Problem.quote(text) + ". Give a whole number, " + least
                            + (most == Long.MAX_VALUE ? " or more." : " to " + most + "."));
        }
        return Long.parseLong(text);
    }

    private static List<String> key(String text) {
        return text.startsWith("[")
                ? Input.parse(text, Pointer.to("key")).items().stream()
                        .map(Input::text)
                        .toList()
                : List.of(text.split(",", -1));
    }

    private static Charset encoding(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw Problem.invalid(
                    Pointer.to("encoding"),
                    Problem.quote(name) + " is no encoding. Give one such as UTF-8, windows-1252 or Shift_JIS.");
        }
    }

    private static char delimiter(String text) {
        if (!DELIMITERS.containsKey(text) && (text.length() != 1 || "\"\r\n".contains(text))) {
            throw Problem.invalid(
                    Pointer.to("delimiter"),
                    "A delimiter is one character other than a quote. Give one, or comma, semicolon, tab, pipe or space.");
        }
        return DELIMITERS.getOrDefault(text, text.charAt(0));
    }

    /** Either {@code zip:text,price:decimal} or a JSON object. */
    private <T> Map<String, T> pairs(String option, Function<Input, T> value) {
        String text = given.apply(option).orElse("{}");
        Document object = new Document();
        for (String pair : text.startsWith("{") ? new String[0] : text.split(",", -1)) {
            int colon = pair.lastIndexOf(':');
            object.put(
                    pair.substring(0, Math.max(0, colon)),
                    pair.substring(colon + 1).strip());
        }
        Input pairs = Input.parse(text.startsWith("{") ? text : object.toString(), Pointer.to(option));
        Map<String, T> read = new LinkedHashMap<>();
        pairs.names().forEach(name -> read.put(name, value.apply(pairs.get(name))));
        return read;
    }
}
