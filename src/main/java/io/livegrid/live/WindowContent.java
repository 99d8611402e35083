package io.livegrid.live;

import io.livegrid.json.Document;
import io.livegrid.json.RawJson;
import io.livegrid.json.SliceJson;
import io.livegrid.query.result.Slice;
import org.jspecify.annotations.Nullable;

/**
 * What a subscriber holds after a frame.
 *
 * @param state in a room, the selection that the slice counted
 */
record WindowContent(Slice slice, @Nullable RawJson state) {
    Document whole() {
        return withState(SliceJson.of(slice));
    }

    Document besideRows() {
        return withState(SliceJson.beside(slice));
    }

    private Document withState(Document answer) {
        Slice.Selected selected = slice.selection();
        return state == null || selected == null
                ? answer
                : answer.put("selection", SliceJson.selected(selected).put("state", state));
    }
}
