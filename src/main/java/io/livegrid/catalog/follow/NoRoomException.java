package io.livegrid.catalog.follow;

/** A mirror does not fit the budget or the heap. The message is the table's note. */
final class NoRoomException extends Exception {
    private static final long serialVersionUID = 1;

    private final long neededBytes;

    NoRoomException(String note, long neededBytes) {
        super(note, null, false, false);
        this.neededBytes = neededBytes;
    }

    /** Evicting other tables would not help. */
    static NoRoomException inHeap() {
        return new NoRoomException(
                "Java's heap has no room to hold and sort the table. Give it more with -Xmx in JDK_JAVA_OPTIONS.",
                Long.MAX_VALUE);
    }

    String note() {
        return String.valueOf(getMessage());
    }

    /** How much of the budget must be free before another load is worth trying. */
    long neededBytes() {
        return neededBytes;
    }
}
