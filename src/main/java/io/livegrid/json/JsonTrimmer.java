package io.livegrid.json;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import java.util.Optional;
import java.util.function.Consumer;

/** A copy of a stored object, from which the parts that no longer fit their table are cut, one refusal at a time. */
final class JsonTrimmer {
    /** Each cut costs a whole check, so after this many a refusal takes all of its field. */
    private static final int MOST_FINE_CUTS = 500;

    private final ObjectNode root;
    private int cuts;

    JsonTrimmer(RawJson stored) {
        this.root = (ObjectNode) stored.parse().node();
    }

    Optional<Problem> refusal(Consumer<Input> check) {
        try {
            check.accept(new Input(root, Pointer.ROOT));
            return Optional.empty();
        } catch (Problem problem) {
            if (root.isEmpty()) {
                throw problem;
            }
            return Optional.of(problem);
        }
    }

    static JsonPointer place(Problem problem) {
        return JsonPointer.compile(
                problem.pointer() == null ? "" : problem.pointer().path());
    }

    JsonNode at(JsonPointer place) {
        return root.at(place);
    }

    /** The first item of an array on the way to a place, or else what lies that many steps along it. */
    JsonPointer partAround(JsonPointer place, int depth) {
        JsonPointer part = JsonPointer.empty();
        JsonPointer rest = place;
        for (int step = 0; !rest.matches(); step++, rest = rest.tail()) {
            if (root.at(part).isArray()) {
                return part.appendIndex(rest.getMatchingIndex());
            }
            if (step == depth) {
                break;
            }
            part = part.appendProperty(rest.getMatchingProperty());
        }
        return part;
    }

    /** Cuts a part, and whatever that leaves empty. It always cuts something, so that trimming ends. */
    void cut(JsonPointer part) {
        if (part.matches()) {
            root.removeAll();
        } else if (root.at(part).isMissingNode()) {
            cut(part.head());
        } else if (++cuts > MOST_FINE_CUTS) {
            root.remove(part.getMatchingProperty());
        } else {
            JsonNode parent = root.at(part.head());
            if (parent instanceof ArrayNode items) {
                items.remove(part.last().getMatchingIndex());
            } else {
                ((ObjectNode) parent).remove(part.last().getMatchingProperty());
            }
            if (parent.isEmpty()) {
                cut(part.head());
            }
        }
    }

    void drop(String field) {
        root.remove(field);
    }

    RawJson result() {
        return new Input(root, Pointer.ROOT).verbatim();
    }
}
