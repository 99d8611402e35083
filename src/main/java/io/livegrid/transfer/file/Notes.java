package io.livegrid.transfer.file;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What an import detected, skipped or renamed. Duplicates are dropped, since the file is read more than once. */
public final class Notes {
    private final Set<String> notes = new LinkedHashSet<>();

    public void add(String note) {
        notes.add(note);
    }

    public List<String> all() {
        return List.copyOf(notes);
    }
}
