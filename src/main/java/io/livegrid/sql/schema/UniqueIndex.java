package io.livegrid.sql.schema;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A valid unique index on plain columns and over all rows, and so a candidate for the key. */
record UniqueIndex(long relation, List<Integer> attributes, boolean deferrable) {

    private static final String QUERY = """
            SELECT indrelid, (indkey::int2[])[0:indnkeyatts - 1]::int4[] AS attributes, NOT indimmediate AS deferrable
            FROM pg_index
            WHERE indrelid = ANY (?::int8[]::oid[])
              AND indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL
            ORDER BY indisprimary DESC, indisreplident DESC, indimmediate DESC, indnkeyatts, indexrelid""";

    /** The best candidates come first. */
    static List<UniqueIndex> read(Connection connection, Collection<Long> relations) throws SQLException {
        List<UniqueIndex> indexes = new ArrayList<>();
        try (PreparedStatement statement = connection.prepareStatement(QUERY)) {
            statement.setArray(1, connection.createArrayOf("int8", relations.toArray(Long[]::new)));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    List<Integer> attributes =
                            List.of((Integer[]) row.getArray("attributes").getArray());
                    indexes.add(new UniqueIndex(
                            row.getLong("indrelid"),
                            attributes.stream().distinct().toList(),
                            row.getBoolean("deferrable")));
                }
            }
        }
        return indexes;
    }
}
