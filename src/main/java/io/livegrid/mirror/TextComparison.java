package io.livegrid.mirror;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.livegrid.table.Column;
import io.livegrid.table.TextList;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Compares entries of a dictionary that have no ranks. One thread uses it, under one hold of the lock. */
final class TextComparison {
    /** Making more would keep the writer waiting, where {@link TextRanks} makes them with no lock held. */
    private static final int MOST_KEYS = 50_000;

    static final class TooManyKeysException extends RuntimeException {
        TooManyKeysException() {
            super(null, null, false, false);
        }
    }

    private final TextVector vector;
    private final TextOrder order;
    private @Nullable IntObjectHashMap<byte[]> keys;

    TextComparison(TextVector vector, TextOrder order) {
        this.vector = vector;
        this.order = order;
    }

    static byte[] key(Column column, TextOrder order, String entry) {
        return column.type() == Type.LIST ? order.key(TextList.parse(entry)) : order.key(entry);
    }

    int compare(int left, int right) {
        Dictionary dictionary = vector.dictionary;
        int quick = vector.column.type() == Type.LIST
                ? 0
                : dictionary.page(left).compareQuickly(left, dictionary.page(right), right, order);
        return quick != 0 ? quick : Arrays.compareUnsigned(key(left), key(right));
    }

    private byte[] key(int id) {
        if (keys == null) {
            keys = new IntObjectHashMap<>();
        }
        byte[] key = keys.get(id);
        if (key == null) {
            if (keys.size() == MOST_KEYS) {
                throw new TooManyKeysException();
            }
            key = key(vector.column, order, vector.dictionary.text(id));
            keys.put(id, key);
        }
        return key;
    }
}
