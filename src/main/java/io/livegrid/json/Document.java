package io.livegrid.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object on its way out. Its values are nulls, strings, numbers, booleans, lists, {@link RawJson} JSON and other
 * documents. Equal documents are equal JSON, which is how the live channel finds what changed.
 */
public final class Document {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    public Document put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    /** Leaves the field out if the value is null. */
    public Document putIfPresent(String name, @Nullable Object value) {
        return value == null ? this : put(name, value);
    }

    public Document putAll(Document other) {
        fields.putAll(other.fields);
        return this;
    }

    public Set<String> names() {
        return fields.keySet();
    }

    /** The fields that differ from an earlier document's, with null for each that is gone. */
    public Document changesSince(Document earlier) {
        Document changes = new Document();
        earlier.names().stream().filter(name -> !fields.containsKey(name)).forEach(name -> changes.put(name, null));
        fields.forEach((name, value) -> {
            if (!Objects.equals(value, earlier.fields.get(name))) {
                changes.put(name, value);
            }
        });
        return changes;
    }

    public byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            write(json, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public String toString() {
        return new String(bytes(), UTF_8);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Document document && fields.equals(document.fields);
    }

    @Override
    public int hashCode() {
        return fields.hashCode();
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Document document) {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> field : document.fields.entrySet()) {
                json.writeFieldName(field.getKey());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof RawJson verbatim) {
            json.writeRawValue(verbatim.text());
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
