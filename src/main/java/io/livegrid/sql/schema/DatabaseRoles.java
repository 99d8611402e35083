package io.livegrid.sql.schema;

import io.livegrid.problem.Problem;
import io.livegrid.sql.text.Sql;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The roles that callers may run as. Each sees the relations and columns that it has been granted. */
public record DatabaseRoles(List<String> names) {

    private static final String USABLE = """
            SELECT rolname FROM unnest(?::text[]) WITH ORDINALITY AS wanted(name, place)
            JOIN pg_roles ON rolname::text = name
            WHERE pg_has_role(oid, CASE WHEN current_setting('server_version_num')::int < 160000
                                        THEN 'MEMBER' ELSE 'SET' END)
            ORDER BY place""";

    /** By role, for those that the session may take. It ends with the open transaction in the session's own role. */
    public Map<String, List<Relation>> read(Connection connection, SchemaReader reader) throws SQLException {
        Map<String, List<Relation>> relations = new LinkedHashMap<>();
        try (Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            for (String role : usable(connection)) {
                statement.execute("SAVEPOINT own_role; SET LOCAL ROLE " + Sql.name(role));
                relations.put(role, reader.read(connection));
                statement.execute("ROLLBACK TO own_role");
            }
        }
        return relations;
    }

    /** A sentence for each role that the session cannot take. */
    public List<String> warnings(Connection connection) throws SQLException {
        List<String> usable = usable(connection);
        String user = connection.getMetaData().getUserName();
        return names.stream()
                .filter(role -> !usable.contains(role))
                .map(role -> "Callers with the database role %s see no tables. Create it, and run GRANT %s TO %s."
                        .formatted(Problem.quote(role), Sql.name(role), Sql.name(user)))
                .toList();
    }

    private List<String> usable(Connection connection) throws SQLException {
        List<String> usable = new ArrayList<>();
        if (!names.isEmpty()) {
            try (PreparedStatement statement = connection.prepareStatement(USABLE)) {
                statement.setArray(1, connection.createArrayOf("text", names.toArray()));
                try (ResultSet row = statement.executeQuery()) {
                    while (row.next()) {
                        usable.add(row.getString(1));
                    }
                }
            }
        }
        return usable;
    }
}
