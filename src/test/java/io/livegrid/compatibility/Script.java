package io.livegrid.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Plays the steps of a file against a server. A step is a request ({@code POST /path body}), {@code SQL statement},
 * {@code SEND message} or {@code RECEIVE}. The line after it, which starts with {@code <}, has the answer as JSON.
 */
final class Script implements AutoCloseable {
    static final String ANSWER = "< ";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Api api;
    private final Consumer<String> sql;
    private final LiveClient socket;

    Script(Api api, Consumer<String> sql) {
        this.api = api;
        this.sql = sql;
        this.socket = api.connect();
    }

    /** The answer, or null for a line that has none. */
    JsonNode play(String line) throws IOException {
        String[] words = line.split(" ", 2);
        switch (words[0]) {
            case "", "#", "<" -> {}
            case "SQL" -> sql.accept(words[1]);
            case "SEND" -> socket.sendRaw(words[1]);
            case "RECEIVE" -> {
                return socket.next();
            }
            default -> {
                return request(words[0], words[1].split(" ", 2));
            }
        }
        return null;
    }

    @Override
    public void close() {
        socket.close();
    }

    private JsonNode request(String method, String[] pathAndBody) throws IOException {
        RequestSpecification request = api.request();
        if (pathAndBody.length > 1) {
            request.contentType("application/octet-stream")
                    .body(pathAndBody[1].replace("\\n", "\n").getBytes(UTF_8));
        }
        Response response = request.request(method, pathAndBody[0]);
        String text = new String(response.asByteArray(), UTF_8);
        ObjectNode answer = JSON.createObjectNode().put("status", response.statusCode());
        return response.contentType().contains("json")
                ? answer.set("body", JSON.readTree(text))
                : answer.put("body", text);
    }
}
