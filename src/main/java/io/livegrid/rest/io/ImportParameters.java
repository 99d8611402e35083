package io.livegrid.rest.io;

import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Type;
import io.livegrid.transfer.infer.DateOrder;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.NumberNotation;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the options of an import from its URL. */
public final class ImportParameters {
    private static final Map<String, Character> DELIMITERS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "pipe", '|');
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

    private ImportParameters() {}

    public static ImportOptions read(String uri) {
        Parameters given = new Parameters(
                uri,
                "table",
                "mode",
                "key",
                "sheet",
                "header",
                "encoding",
                "delimiter",
                "decimal",
                "dateOrder",
                "types",
                "preview");
        return new ImportOptions(
                given.get("table")
                        .orElseThrow(() -> Problem.invalid(
                                Pointer.to("table"), "table is missing. Name the table, as in ?table=sales.")),
                given.choice("mode", ImportOptions.Mode.values()).orElse(ImportOptions.Mode.CREATE),
                given.get("key").map(ImportParameters::key).orElse(List.of()),
                given.get("sheet").orElse(null),
                given.get("header")
                        .map(text -> text.equals("false") ? 0 : text.equals("true") ? 1 : given.number("header", 0, 1))
                        .orElse(null),
                given.get("encoding").map(ImportParameters::encoding).orElse(null),
                given.get("delimiter").map(ImportParameters::delimiter).orElse(null),
                given.get("decimal")
                        .map(text -> Optional.ofNullable(NOTATIONS.get(text))
                                .orElseThrow(() -> Problem.invalid(
                                        Pointer.to("decimal"), "decimal is point or comma. Give one of the two.")))
                        .orElse(null),
                given.choice("dateOrder", DateOrder.values()).orElse(null),
                given.get("types").map(ImportParameters::types).orElse(Map.of()),
                given.choice("preview", new Boolean[] {true, false}).orElse(false));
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
                    "A delimiter is one character other than a quote. Give one, or comma, semicolon, tab or pipe.");
        }
        return DELIMITERS.getOrDefault(text, text.charAt(0));
    }

    /** Either {@code zip:text,price:decimal} or a JSON object. */
    private static Map<String, Type> types(String text) {
        Document object = new Document();
        for (String pair : text.startsWith("{") ? new String[0] : text.split(",", -1)) {
            int colon = pair.lastIndexOf(':');
            object.put(
                    pair.substring(0, Math.max(0, colon)),
                    pair.substring(colon + 1).strip());
        }
        Input types = Input.parse(text.startsWith("{") ? text : object.toString(), Pointer.to("types"));
        List<Type> choices =
                Stream.of(Type.values()).filter(type -> type != Type.ENUM).toList();
        Map<String, Type> read = new LinkedHashMap<>();
        types.names().forEach(name -> read.put(name, types.get(name).oneOf("type", choices, Type::label)));
        return read;
    }
}
