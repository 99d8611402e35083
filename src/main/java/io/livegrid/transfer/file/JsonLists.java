package io.livegrid.transfer.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.livegrid.table.TextList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A list in a cell of CSV or XLSX is a compact JSON array of strings. */
public final class JsonLists {
    private static final JsonFactory JSON = new JsonFactory();

    private JsonLists() {}

    /** Null if the text is no such array. */
    public static @Nullable TextList read(String text) {
        if (!text.startsWith("[") || !text.endsWith("]")) {
            return null;
        }
        try (JsonParser parser = JSON.createParser(text)) {
            List<@Nullable String> elements = new ArrayList<>();
            parser.nextToken();
            while (parser.nextToken() == JsonToken.VALUE_STRING || parser.currentToken() == JsonToken.VALUE_NULL) {
                elements.add(parser.getValueAsString());
            }
            return parser.currentToken() == JsonToken.END_ARRAY && parser.nextToken() == null
                    ? new TextList(elements)
                    : null;
        } catch (IOException notJson) {
            return null;
        }
    }

    public static String print(List<?> elements) {
        StringJoiner array = new StringJoiner(",", "[", "]");
        for (Object element : elements) {
            array.add(
                    element == null
                            ? "null"
                            : '"' + new String(JsonStringEncoder.getInstance().quoteAsString((String) element)) + '"');
        }
        return array.toString();
    }
}
