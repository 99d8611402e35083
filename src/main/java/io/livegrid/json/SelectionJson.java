package io.livegrid.json;

import io.livegrid.problem.Problem;
import io.livegrid.query.request.Selection;
import java.util.List;

/** A selection as JSON. */
public final class SelectionJson {
    private SelectionJson() {}

    public static RawJson of(Selection selection) {
        Document json = selection.all()
                ? new Document().put("all", true).put("except", selection.ids())
                : new Document().put("ids", selection.ids());
        return new RawJson(json.toString());
    }

    /** With no limit, since the server that stored it may have had a higher one. */
    public static Selection fromStored(RawJson json) {
        return read(json.parse(), Integer.MAX_VALUE);
    }

    static Selection read(Input input, int mostIds) {
        boolean all = input.object("ids", "all", "except").get("all").flag();
        Input misplaced = input.get(all ? "ids" : "except");
        if (misplaced.isPresent()) {
            throw Problem.invalid(
                    misplaced.pointer(),
                    "A selection is {\"ids\": [...]} or {\"all\": true, \"except\": [...]}. Send one of the two.");
        }
        Input ids = input.get(all ? "except" : "ids");
        return new Selection(all, all && !ids.isPresent() ? List.of() : ids.list(mostIds, "selected ids", Input::id));
    }
}
