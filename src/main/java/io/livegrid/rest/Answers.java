package io.livegrid.rest;

import io.livegrid.json.Document;
import io.livegrid.json.ProblemJson;
import io.livegrid.query.Problem;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** Makes responses. */
final class Answers {
    static final String PROBLEM_TYPE = "application/problem+json";

    private Answers() {}

    static Response ok(Document body) {
        return json(200, body).build();
    }

    static Response.ResponseBuilder json(int status, Document body) {
        return Response.status(status).type(MediaType.APPLICATION_JSON).entity(body.bytes());
    }

    static Response problem(Problem problem) {
        return json(problem.code().status(), problemDocument(problem))
                .type(PROBLEM_TYPE)
                .header("Retry-After", problem.code().status() == 503 ? "1" : null)
                .build();
    }

    static Document problemDocument(Problem problem) {
        return new Document()
                .put(
                        "title",
                        Response.Status.fromStatusCode(problem.code().status()).getReasonPhrase())
                .putAll(ProblemJson.of(problem));
    }
}
