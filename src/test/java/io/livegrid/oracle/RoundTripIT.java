package io.livegrid.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.table.Type;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random tables of every type survive an export and an import, in each format. */
class RoundTripIT {
    private final Api api = Served.SQL.api();

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xlsx", "json"})
    void anExportImportsToTheSameValues(String format) {
        Kind.createTypes(Served.database());
        Random random = new Random(Seeds.seed("RoundTripIT"));
        for (int i = 0; i < Seeds.size("tables", 8); i++) {
            int size = 1 + random.nextInt(40);
            RandomTable table = new RandomTable(Served.newName(), random, size);
            String twin = Served.newName();
            String fresh = Served.newName();
            Served.database()
                    .execute(
                            table.create(),
                            table.insert(size),
                            "CREATE TABLE " + twin + " (LIKE " + table.name + " INCLUDING ALL)");
            List<JsonNode> rows = rows(table.name);
            byte[] file = api.post(table.name, "/export?format=" + format, "{}").asByteArray();

            Api.ok(api.upload(twin, "&mode=append", file));
            assertThat(rows(twin)).as(table.create()).isEqualTo(rows);

            // Without the table's types, an integer may stand for a bigint and a decimal for a float.
            Api.ok(api.upload(fresh, "", file));
            List<JsonNode> found = rows(fresh);
            assertThat(found).hasSameSizeAs(rows);
            for (RandomTable.Field field : table.fields) {
                assertThat(values(found, field)).as(field.toString()).isEqualTo(values(rows, field));
            }
        }
    }

    private List<JsonNode> rows(String table) {
        return api.query(table, "{}")
                .get("rows")
                .valueStream()
                .map(row -> row.get("data"))
                .toList();
    }

    private static List<String> values(List<JsonNode> rows, RandomTable.Field field) {
        return rows.stream()
                .map(row -> row.get(field.name()))
                .map(value -> {
                    if (field.kind().type == Type.FLOAT && !value.isNull()) {
                        return Double.toString(value.asDouble() + 0.0);
                    }
                    return field.kind().type.isNumber() ? value.asText() : value.toString();
                })
                .toList();
    }
}
