package io.livegrid.json;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Repairs a copy of stored JSON after its table has changed. The caller validates it, cuts the part that the error
 * points at, and repeats until it is valid.
 */
final class JsonTrimmer {
    /** Each cut costs a full validation, so after this many cuts a whole top-level field is removed at a time. */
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

    /**
     * The part to cut for an error: the outermost array item on its path, or else the path's first {@code depth} steps.
     */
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

    /** Removes a part, and any parent that becomes empty. It always removes something, so that trimming terminates. */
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
