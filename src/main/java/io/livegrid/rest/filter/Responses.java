package io.livegrid.rest.filter;

import io.livegrid.json.Document;
import io.livegrid.json.ProblemJson;
import io.livegrid.problem.Problem;
import io.micrometer.core.instrument.Metrics;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** Makes responses. */
public final class Responses {
    private static final String PROBLEM_TYPE = "application/problem+json";

    private Responses() {}

    public static Response ok(Document body) {
        return json(200, body).build();
    }

    public static Response.ResponseBuilder json(int status, Document body) {
        return Response.status(status).type(MediaType.APPLICATION_JSON).entity(body.bytes());
    }

    public static Response problem(Problem problem) {
        count(problem);
        Response.ResponseBuilder answer =
                json(problem.code().status(), problemDocument(problem)).type(PROBLEM_TYPE);
        headers(problem).forEach(answer::header);
        return answer.build();
    }

    /** For a request that has not reached a route. */
    static void refuse(RoutingContext context, Problem problem) {
        count(problem);
        context.response().headers().addAll(headers(problem));
        context.response()
                .setStatusCode(problem.code().status())
                .putHeader("Content-Type", PROBLEM_TYPE)
                .end(problemDocument(problem).toString());
        context.request().resume();
    }

    private static void count(Problem problem) {
        Metrics.counter(
                        "livegrid.refusals",
                        "channel",
                        "rest",
                        "code",
                        problem.code().label())
                .increment();
    }

    private static Map<String, String> headers(Problem problem) {
        return switch (problem.code().status()) {
            case 401 -> Map.of("WWW-Authenticate", "Bearer");
            case 503 -> Map.of("Retry-After", "1");
            default -> Map.of();
        };
    }

    private static Document problemDocument(Problem problem) {
        return new Document()
                .put(
                        "title",
                        HttpResponseStatus.valueOf(problem.code().status()).reasonPhrase())
                .putAll(ProblemJson.of(problem));
    }
}
