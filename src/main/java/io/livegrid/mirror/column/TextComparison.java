package io.livegrid.mirror.column;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.livegrid.table.Column;
import io.livegrid.table.TextList;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Compares entries of a dictionary that have no ranks. One thread uses it at a time. */
public final class TextComparison {
    private static final int MOST_KEY_BYTES = 8 << 20;
    private static final int ENTRY_BYTES = 100;

    /** The text tells whether its id has been given to another since. */
    @SuppressWarnings("ArrayRecordComponent") // Keys are never compared as records.
    private record Key(String text, byte[] bytes) {}

    private final TextVector vector;
    private final TextOrder order;
    private @Nullable IntObjectHashMap<Key> keys;
    private long keyBytes;

    public TextComparison(TextVector vector, TextOrder order) {
        this.vector = vector;
        this.order = order;
    }

    public static byte[] key(Column column, TextOrder order, String entry) {
        return column.type() == Type.LIST ? order.key(TextList.parse(entry)) : order.key(entry);
    }

    public int compare(int left, int right) {
        Dictionary dictionary = vector.dictionary;
        int quick = vector.column.type() == Type.LIST
                ? 0
                : dictionary.page(left).compareQuickly(left, dictionary.page(right), right, order);
        return quick != 0 ? quick : Arrays.compareUnsigned(key(left), key(right));
    }

    private byte[] key(int id) {
        if (keys == null || keyBytes > MOST_KEY_BYTES) {
            keys = new IntObjectHashMap<>();
            keyBytes = 0;
        }
        String text = vector.dictionary.text(id);
        Key key = keys.get(id);
        if (key == null || !key.text.equals(text)) {
            key = new Key(text, key(vector.column, order, text));
            keys.put(id, key);
            keyBytes += ENTRY_BYTES + 2L * text.length() + key.bytes.length;
        }
        return key.bytes;
    }
}
