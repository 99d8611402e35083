package io.livegrid.replication;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A Relation message: the columns in which a leaf's rows arrive from now on.
 *
 * @param identity the columns that the old version of a row has
 */
record RelationMessage(long oid, List<String> columns, Set<String> identity) {

    static RelationMessage read(ByteBuffer message) {
        long oid = Integer.toUnsignedLong(message.getInt());
        text(message); // schema
        text(message); // name
        message.get(); // kind of identity
        List<String> columns = new ArrayList<>();
        Set<String> identity = new HashSet<>();
        for (int left = message.getShort(); left > 0; left--) {
            boolean identifies = (message.get() & 1) != 0;
            String name = text(message);
            message.getLong(); // type and modifier
            columns.add(name);
            if (identifies) {
                identity.add(name);
            }
        }
        return new RelationMessage(oid, columns, identity);
    }

    private static String text(ByteBuffer message) {
        int start = message.position();
        int end = start;
        while (message.get(end) != 0) {
            end++;
        }
        message.position(end + 1);
        return new String(message.array(), message.arrayOffset() + start, end - start, UTF_8);
    }
}
