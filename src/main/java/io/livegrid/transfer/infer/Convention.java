package io.livegrid.transfer.infer;

import org.jspecify.annotations.Nullable;

/** A locale's way of writing numbers or dates. Some texts, such as 1,234, mean different things in two conventions. */
interface Convention {
    /** The value as PostgreSQL reads it, or null if the text is invalid under this convention. */
    @Nullable
    String read(String text);

    /** Whether the other conventions surely read this text the same, so that they need not read it. */
    default boolean isUniversal(String text) {
        return false;
    }
}
