package io.livegrid.transfer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What an import detected, skipped or renamed. A note that a second read makes again is kept once. */
final class Notes {
    private final Set<String> notes = new LinkedHashSet<>();

    void add(String note) {
        notes.add(note);
    }

    List<String> all() {
        return List.copyOf(notes);
    }
}
