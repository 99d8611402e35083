package io.livegrid.mirror;

import io.livegrid.table.Column;
import io.livegrid.table.TextList;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.OptionalLong;

/** Texts and lists. A code is an id in the column's dictionary, where a list is held as its literal. */
final class TextVector extends Vector {
    final Dictionary dictionary;

    TextVector(Column column) {
        super(column);
        this.dictionary = new Dictionary(column.type() != Type.LIST);
    }

    @Override
    long encode(int slot, String text) {
        return dictionary.acquire(Values.parse(column, text).toString());
    }

    @Override
    Object decode(long code) {
        String text = dictionary.text((int) code);
        return column.type() == Type.LIST ? TextList.parse(text) : text;
    }

    @Override
    OptionalLong find(Object value) {
        return dictionary.find(value.toString());
    }

    @Override
    int codeLimit() {
        return dictionary.limit();
    }

    @Override
    void release(long code) {
        dictionary.release((int) code);
    }

    @Override
    void clear() {
        super.clear();
        dictionary.clear();
    }

    @Override
    long bytes() {
        return super.bytes() + dictionary.bytes();
    }
}
