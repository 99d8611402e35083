package io.livegrid.json;

import io.livegrid.query.Problem;

/** A problem as JSON, the same in a REST answer and on the live channel. */
public final class ProblemJson {
    private ProblemJson() {}

    public static Document of(Problem problem) {
        return new Document()
                .put("status", problem.code().status())
                .put("code", problem.code().label())
                .put("detail", problem.detail())
                .putIfPresent(
                        "pointer",
                        problem.pointer() == null ? null : problem.pointer().path())
                .putIfPresent("at", problem.position());
    }
}
