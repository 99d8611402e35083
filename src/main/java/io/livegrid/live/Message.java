package io.livegrid.live;

import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.json.ProblemJson;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.Selection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a client can send. */
sealed interface Message {
    int LONGEST_ID = 200;

    record Subscribe(
            String id,
            long seq,
            String table,
            QueryRequest query,
            @Nullable String room) implements Message {}

    record Range(String id, OptionalLong seq, UnaryOperator<QueryRequest> scroll) implements Message {}

    record Select(String id, OptionalLong seq, @Nullable Selection selection) implements Message {}

    record Unsubscribe(String id) implements Message {}

    record SignIn(String token) implements Message {}

    /** A browser hides the protocol's own pings, so a page has no other way to learn that its socket is dead. */
    record Ping() implements Message {}

    static Message read(Input input, Limits limits) {
        QueryJson queries = QueryJson.forLive(limits);
        var _ = input.names();
        String type = input.get("type")
                .oneOf(
                        "message type",
                        List.of("subscribe", "range", "select", "unsubscribe", "auth", "ping"),
                        name -> name);
        return switch (type) {
            case "subscribe" -> subscribe(input.object("type", "id", "seq", "table", "query", "room"), queries);
            case "range" -> range(input.object("type", "id", "seq", "offset", "limit"), queries);
            case "select" -> select(input.object("type", "id", "seq", "selection"), queries);
            case "unsubscribe" -> new Unsubscribe(id(input.object("type", "id", "seq")));
            case "ping" -> new Ping();
            default -> new SignIn(input.get("token").optional(Input::text).orElse(""));
        };
    }

    static String error(@Nullable String id, @Nullable Long seq, Problem problem) {
        LiveMetrics.refused(problem);
        return new Document()
                .put("type", "error")
                .put("id", id)
                .put("seq", seq)
                .putAll(ProblemJson.of(problem))
                .toString();
    }

    private static Message subscribe(Input input, QueryJson queries) {
        Input cursor = input.get("query").get("cursor");
        if (cursor.isPresent()) {
            throw Problem.invalid(cursor.pointer(), "A live view has no cursor. Give offset, and scroll with range.");
        }
        return new Subscribe(
                id(input),
                seq(input).orElse(0),
                input.get("table").text(),
                queries.read(input.get("query")),
                input.get("room").optional(room -> room.label(LONGEST_ID)).orElse(null));
    }

    private static Message range(Input input, QueryJson queries) {
        Optional<Long> offset = input.get("offset").optional(Input::count);
        Optional<Integer> limit = input.get("limit").optional(field -> queries.limit(field.count(), field.pointer()));
        return new Range(
                id(input),
                seq(input),
                query -> query.withWindow(offset.orElse(query.offset()), limit.orElse(query.limit())));
    }

    private static Message select(Input input, QueryJson queries) {
        Selection selection =
                input.get("selection").optional(queries::selection).orElse(null);
        return new Select(id(input), seq(input), selection);
    }

    private static String id(Input input) {
        String id = input.get("id").text();
        Problem.requireAtMost(id.length(), LONGEST_ID, input.get("id").pointer(), "characters of a subscription's id");
        return id;
    }

    private static OptionalLong seq(Input input) {
        return input.get("seq").isPresent() ? OptionalLong.of(input.get("seq").count()) : OptionalLong.empty();
    }
}
