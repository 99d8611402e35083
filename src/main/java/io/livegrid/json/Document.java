package io.livegrid.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
 * A JSON object for a response. Its values are nulls, strings, numbers, booleans, lists, {@link RawJson} and other
 * documents. Documents compare by value, which the live channel uses to find what changed.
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
        Kind.of(value).write(json, value);
    }

    /**
     * A method for each kind of value. As one recursive method, this took Java's optimising compiler three seconds, for
     * which the mirror's loops had to wait.
     */
    private enum Kind {
        TEXT {
            @Override
            void write(JsonGenerator json, @Nullable Object value) throws IOException {
                json.writeString((String) value);
            }
        },
        OBJECT {
            @Override
            void write(JsonGenerator json, @Nullable Object value) throws IOException {
                json.writeStartObject();
                for (Map.Entry<String, @Nullable Object> field : ((Document) requireNonNull(value)).fields.entrySet()) {
                    json.writeFieldName(field.getKey());
                    Document.write(json, field.getValue());
                }
                json.writeEndObject();
            }
        },
        ARRAY {
            @Override
            void write(JsonGenerator json, @Nullable Object value) throws IOException {
                json.writeStartArray();
                for (Object item : (List<?>) requireNonNull(value)) {
                    Document.write(json, item);
                }
                json.writeEndArray();
            }
        },
        OTHER {
            @Override
            void write(JsonGenerator json, @Nullable Object value) throws IOException {
                if (value instanceof RawJson verbatim) {
                    json.writeRawValue(verbatim.text());
                } else {
                    json.writeObject(value);
                }
            }
        };

        abstract void write(JsonGenerator json, @Nullable Object value) throws IOException;

        static Kind of(@Nullable Object value) {
            return value instanceof String
                    ? TEXT
                    : value instanceof Document ? OBJECT : value instanceof List ? ARRAY : OTHER;
        }
    }
}
