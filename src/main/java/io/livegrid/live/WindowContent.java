package io.livegrid.live;

import io.livegrid.json.Document;
import io.livegrid.json.RawJson;
import io.livegrid.json.SliceJson;
import io.livegrid.query.result.Slice;
import org.jspecify.annotations.Nullable;

/** What a subscriber holds after a frame. */
final class WindowContent {
    private final Slice slice;
    private final @Nullable RawJson state;

    /** Kept, since it is compared with the content before this one and with the one after. */
    private volatile @Nullable Document besideRows;

    /** @param state in a room, the selection that the slice counted */
    WindowContent(Slice slice, @Nullable RawJson state) {
        this.slice = slice;
        this.state = state;
    }

    Slice slice() {
        return slice;
    }

    Document whole() {
        return withState(SliceJson.of(slice));
    }

    /** The caller must not change it. */
    Document besideRows() {
        Document known = besideRows;
        if (known == null) {
            known = withState(SliceJson.beside(slice));
            besideRows = known;
        }
        return known;
    }

    private Document withState(Document answer) {
        Slice.Selected selected = slice.selection();
        return state == null || selected == null
                ? answer
                : answer.put("selection", SliceJson.selected(selected).put("state", state));
    }
}
