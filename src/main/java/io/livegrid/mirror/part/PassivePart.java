package io.livegrid.mirror.part;

import io.livegrid.mirror.column.ColumnStore;
import io.livegrid.table.Column;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part with nothing to build. */
abstract class PassivePart extends Part {
    PassivePart(ColumnStore rows, Stream<Column> columns, List<? extends Part> sources) {
        super(rows, columns, sources);
    }

    @Override
    public final void reset() {}

    @Override
    public final boolean isReady() {
        return true;
    }

    @Override
    public final @Nullable Runnable buildSome() {
        return null;
    }

    @Override
    public long bytes() {
        return 0;
    }
}
