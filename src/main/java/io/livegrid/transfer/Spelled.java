package io.livegrid.transfer;

import org.jspecify.annotations.Nullable;

/** One of two conventions for writing a value, which give some texts different meanings. */
interface Spelled {
    /** The value as PostgreSQL reads it, or null if the text is none under this convention. */
    @Nullable
    String read(String text);
}
