package io.livegrid.transfer.infer;

import org.jspecify.annotations.Nullable;

/** One of two conventions for writing a value, which give some texts different meanings. */
interface Convention {
    /** The value as PostgreSQL reads it, or null if the text is none under this convention. */
    @Nullable
    String read(String text);
}
