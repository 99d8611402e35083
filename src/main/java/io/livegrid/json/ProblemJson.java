package io.livegrid.json;

import io.livegrid.problem.Problem;
import io.livegrid.query.result.EditConflict;
import org.jspecify.annotations.Nullable;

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
                .putAll(clue(problem.clue()));
    }

    private static Document clue(Problem.@Nullable Clue clue) {
        Document fields = new Document();
        if (clue instanceof Problem.Position position) {
            fields.put("at", position.at());
        } else if (clue instanceof Problem.InExpression place) {
            fields.put("position", place.position());
        } else if (clue instanceof Problem.Constraint constraint) {
            fields.put("constraint", constraint.name());
        } else if (clue instanceof EditConflict current) {
            fields.put("current", SliceJson.row(current.columns(), current.row()));
        } else if (clue instanceof Problem.Selected selected) {
            fields.put("count", selected.count());
        }
        return fields;
    }
}
