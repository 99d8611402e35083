package io.livegrid.sql.read;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.problem.Pointer;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.result.Cells;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.connect.Session;
import io.livegrid.sql.schema.Installation;
import io.livegrid.sql.schema.SchemaReader;
import io.livegrid.sql.text.Dialect;
import io.livegrid.sql.text.UnreadableOperands;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The indexes that the docs advise are the ones that PostgreSQL plans to use. */
class IndexesTest {
    private static TestDatabase database;
    private static Connection connection;
    private static Table table;

    private final List<String> plans = new ArrayList<>();

    @BeforeAll
    static void create() throws Exception {
        String docs = Files.readString(Path.of("docs/guides/indexes.md"));
        database = TestCluster.shared().createDatabase();
        connection = database.connect();
        Installation.install(connection);
        // As for an SSD. The table is too small for indexes to pay otherwise.
        run("SELECT set_config('random_page_cost', '1.1', false)");
        database.execute(
                "CREATE TABLE orders (id bigint PRIMARY KEY, customer text, quantity integer, ship_date date, tags text[])",
                "INSERT INTO orders SELECT n, 'Émile ' || md5(n::text), n % 500, DATE '2020-01-01' + n % 900, ARRAY['t' || n % 700]"
                        + " FROM generate_series(1, 20000) n",
                docs.split("```sql\n")[1].split("```")[0],
                "VACUUM ANALYZE orders");
        table = new SchemaReader(List.of("public.orders"), false)
                .read(connection)
                .get(0)
                .table();
    }

    @AfterAll
    static void drop() throws SQLException {
        connection.close();
        database.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            by_quantity     |  40 | {search: 'quantity:7'}
            by_ship_date    | 100 | {sort: [{id: 'ship_date', desc: true}]}
            by_customer     | 100 | {sort: [{id: 'customer'}]}
            by_customer     | 100 | {sort: [{id: 'customer'}], offset: 1000}
            by_tags         |  29 | {filter: {column: 'tags', op: 'hasAny', value: ['t7']}}
            within_customer |   1 | {filter: {column: 'customer', op: 'contains', value: 'EMILE C4CA4238'}}
            """)
    void aPageIsReadThroughItsIndex(String index, int rows, String request) {
        Query query = new QueryBinder(table, new Days(ZoneOffset.UTC, LocalDate.EPOCH))
                .bind(QueryJson.forRest(Limits.DEFAULTS)
                        .read(Input.parse(json(request).toString(), Pointer.ROOT)));
        Session session = new Session(
                sql -> {
                    run("EXPLAIN " + sql).forEach(line -> plans.add(line.text(0)));
                    return CompletableFuture.completedFuture(run(sql));
                },
                database.url().wal());
        Dialect dialect = Dialect.read(run("SELECT " + Dialect.PROBE).get(0));
        List<Cells> found = new RowReader(
                        new TableTransaction(
                                session, query.scope(), dialect, Version.NONE, false, UnreadableOperands.NONE),
                        query)
                .window()
                .join();
        assertThat(Math.min(100, found.size())).isEqualTo(rows);
        assertThat(String.join("\n", plans)).contains(index).doesNotContain("Seq Scan");
    }

    private static List<ResultRow> run(String sql) {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            List<ResultRow> rows = new ArrayList<>();
            while (result.next()) {
                List<String> cells = new ArrayList<>();
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    cells.add(result.getString(i));
                }
                rows.add(new ResultRow(cells));
            }
            return rows;
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
