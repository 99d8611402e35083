package io.livegrid.table;

import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RawCollationKey;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.util.ULocale;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The two orders of text, as keys whose unsigned bytes compare the way their texts do. */
public enum TextOrder {
    /** ICU's root order with runs of digits read as numbers; texts that it calls equal go by code point. */
    NATURAL,
    /** Code point order. */
    BINARY;

    // A frozen collator is shared behind a lock, which would make parallel sorts take turns.
    private static final ThreadLocal<Collator> COLLATOR = ThreadLocal.withInitial(TextOrder::newCollator);

    private static Collator newCollator() {
        RuleBasedCollator collator = (RuleBasedCollator) Collator.getInstance(ULocale.ROOT);
        collator.setNumericCollation(true);
        return collator;
    }

    public byte[] key(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        if (this == BINARY) {
            return utf8;
        }
        // ICU4J's keys agree with PostgreSQL where its compare() does not. A key ends with its only zero byte.
        RawCollationKey collated = COLLATOR.get().getRawCollationKey(text, null);
        byte[] key = Arrays.copyOf(collated.bytes, collated.size + utf8.length);
        System.arraycopy(utf8, 0, key, collated.size, utf8.length);
        return key;
    }

    /** Compares two texts by their UTF-8 bytes, or gives 0 where only their keys can tell. */
    public int compareQuickly(byte[] left, int leftFrom, int leftTo, byte[] right, int rightFrom, int rightTo) {
        return this == BINARY
                ? Arrays.compareUnsigned(left, leftFrom, leftTo, right, rightFrom, rightTo)
                : LatinOrder.compare(left, leftFrom, leftTo, right, rightFrom, rightTo);
    }

    /** Lists compare element by element, a null element after any text, and a shorter list first. */
    public byte[] key(TextList list) {
        ByteArrayOutputStream key = new ByteArrayOutputStream();
        for (String element : list.elements()) {
            key.write(element == null ? 2 : 1);
            if (element != null) {
                key.writeBytes(key(element));
                key.write(0);
            }
        }
        return key.toByteArray();
    }

    /** Compares two values of a column, with any text in them in this order. */
    public int compare(Column column, Object left, Object right) {
        if (left.equals(right)) {
            return 0;
        }
        return switch (column.type()) {
            case TEXT, OTHER -> Arrays.compareUnsigned(key((String) left), key((String) right));
            case LIST -> Arrays.compareUnsigned(key((TextList) left), key((TextList) right));
            case ENUM ->
                column.options().indexOf((String) left) - column.options().indexOf((String) right);
            case DECIMAL -> ((Decimal) left).compareTo((Decimal) right);
            case FLOAT -> Double.compare((Double) left, (Double) right);
            case BOOLEAN -> Boolean.compare((Boolean) left, (Boolean) right);
            case INTEGER, BIGINT, DATE, TIME, TIMESTAMP, LOCAL_TIMESTAMP -> Long.compare((Long) left, (Long) right);
        };
    }
}
