package io.livegrid.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.json.Document;
import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.json.SliceJson;
import io.livegrid.limits.Limits;
import io.livegrid.mirror.Mirror;
import io.livegrid.mirror.part.CommitApplier;
import io.livegrid.mirror.part.LinkedRows;
import io.livegrid.problem.Pointer;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.Scope;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.compute.Schema;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.sql.SqlEngine;
import io.livegrid.sql.read.KnownRowCount;
import io.livegrid.sql.schema.SchemaReader;
import io.livegrid.table.RowChange;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Type;
import io.livegrid.table.Version;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import io.vertx.core.Vertx;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Both engines give the same answer to random queries of random tables, while rows change. Each table has a few queries
 * that stay open, so that parts which were updated row by row are compared as well as fresh ones.
 *
 * <p>{@code -Doracle.queries=100000} makes a long run.
 */
class EngineOracleTest {
    private static final int QUERIES_FOR_A_TABLE = 100;

    /** From so many slots on, threads share a scan. */
    private static final int SLOTS_TO_SHARE = 131_072;

    private static TestDatabase database;
    private static Vertx vertx;
    private static ExecutorService workers;
    private static SqlEngine sql;
    /** Its role cannot use Livegrid's collation, so it orders text by the stand-in. */
    private static SqlEngine guest;

    @BeforeAll
    static void start() throws SQLException {
        database = TestCluster.shared().createDatabase();
        Kind.createTypes(database);
        database.execute(
                "CREATE ROLE oracle_guest LOGIN",
                // The sql engine's sessions have these, and the mirror's rows come without them.
                "ALTER DATABASE " + database.name() + " SET TimeZone = 'America/St_Johns'",
                "ALTER DATABASE " + database.name() + " SET IntervalStyle = 'sql_standard'",
                "ALTER ROLE oracle_guest SET standard_conforming_strings = off",
                "ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO oracle_guest",
                "CREATE SCHEMA livegrid",
                "CREATE COLLATION livegrid.und_natural (provider = icu, locale = 'und-u-kn-true')");
        vertx = Vertx.vertx();
        workers = Executors.newCachedThreadPool();
        sql = new SqlEngine(vertx, database.url(), Limits.DEFAULTS, workers);
        guest = new SqlEngine(vertx, database.urlFor("oracle_guest"), Limits.DEFAULTS, workers);
    }

    @AfterAll
    static void stop() {
        sql.close();
        guest.close();
        vertx.close().toCompletionStage().toCompletableFuture().join();
        workers.shutdown();
        database.close();
    }

    @Test
    void enginesAgreeOnRandomQueriesWhileRowsChange() throws SQLException {
        Random random = new Random(Seeds.seed("EngineOracleTest"));
        try (Connection connection = database.connect()) {
            for (int done = 0; done < Seeds.size("queries", 1_500); done += QUERIES_FOR_A_TABLE) {
                // Some tables are large enough for chunks to split and merge.
                int rows = List.of(1, 20, 60, 150, 300, 2_500).get(random.nextInt(6));
                compareOn(new RandomTable("t" + done, random, rows), rows, 0, random, connection);
            }
        }
    }

    /** The mirror's rows lie far apart, as after a large delete, so it has long scans while SQL stays quick. */
    @Test
    void enginesAgreeWhereThreadsShareTheScans() throws SQLException {
        Random random = new Random(Seeds.seed("EngineOracleTest"));
        try (Connection connection = database.connect()) {
            for (int done = 0; done < Seeds.size("queries", 1_500) / 5; done += QUERIES_FOR_A_TABLE) {
                compareOn(new RandomTable("sparse" + done, random, 300), 300, SLOTS_TO_SHARE, random, connection);
            }
        }
    }

    @Test
    void enginesAgreeOnRandomExpressionsAndPivotsWhileLinkedTablesChange() throws SQLException {
        Random random = new Random(Seeds.seed("EngineOracleTest"));
        try (Connection connection = database.connect()) {
            for (int done = 0; done < Seeds.size("queries", 600); done += QUERIES_FOR_A_TABLE) {
                RandomSchema made = new RandomSchema("linked" + done, random);
                database.execute(made.create());
                compareOn(made, random, connection);
                database.execute(made.drop());
            }
        }
    }

    private void compareOn(RandomSchema made, Random random, Connection connection) throws SQLException {
        Schema schema = made.read(connection);
        RandomTable own = made.pick(made.tables);
        Table table = schema.entries().get(own.name).table();
        Mirror mirror = new Mirror(table, workers);
        TableDiff diff = new TableDiff(connection, table);
        load(mirror, table, diff.changes().stream().map(RowChange::after).toList(), 0, random);
        Map<LinkedRows, TableDiff> copies = new HashMap<>();
        for (RandomTable other : made.tables) {
            if (other != own) {
                Table linked = schema.entries().get(other.name).table();
                LinkedRows rows = new LinkedRows(linked);
                copies.put(rows, new TableDiff(connection, linked));
                rows.rows.load(TextRows.of(
                        linked,
                        copies.get(rows).changes().stream()
                                .map(RowChange::after)
                                .toList()));
                mirror.link(rows);
            }
        }
        // A row rule on one of the tables.
        RandomTable ruled = made.pick(made.tables);
        RandomTable.Field field = ruled.pick(ruled.fields);
        Map<String, String> rule = random.nextInt(3) == 0 && field.kind().type != Type.OTHER
                ? Map.of(field.name(), ruled.plainValue(field))
                : Map.of();
        Function<Table, Optional<Scope>> rights =
                each -> Optional.of(Scope.of(each, Set.of(), each.name().equals(ruled.name) ? rule : Map.of()));
        Namespace names = new Namespace(rights.apply(table).orElseThrow(), schema, rights);
        RandomExpressions expressions = new RandomExpressions(schema, random);
        RandomQueries queries = new RandomQueries(own, random, false);
        Supplier<QueryRequest> requests = () -> Stream.generate(() -> request(expressions.query(names, queries)))
                .filter(request -> Mirror.serves(bind(names, request)))
                .findFirst()
                .orElseThrow();
        List<QueryRequest> open = Stream.generate(requests).limit(5).toList();
        List<Mirror.Watch> watches = open.stream()
                .map(request -> mirror.watch(bind(names, request), () -> {}))
                .toList();

        for (int i = 0; i < QUERIES_FOR_A_TABLE; i++) {
            if (i % 3 == 2) {
                write(connection, made::write);
                List<CommitApplier.Changes> changes = new ArrayList<>();
                for (Map.Entry<LinkedRows, TableDiff> copy : copies.entrySet()) {
                    changes.add(new CommitApplier.Changes(
                            copy.getKey().rows, false, copy.getValue().changes()));
                }
                mirror.apply(false, diff.changes(), changes, Version.NONE);
            }
            int watched = random.nextInt(2 * open.size());
            QueryRequest request = watched < open.size() ? open.get(watched) : requests.get();
            compare(
                    watched < open.size() ? query -> watches.get(watched).read() : mirror::read,
                    random.nextInt(4) == 0 ? guest : sql,
                    bind(names, request),
                    made.story() + "\n" + table.name() + " " + rule + " " + request);
        }
    }

    private void compareOn(RandomTable made, int rows, int gaps, Random random, Connection connection)
            throws SQLException {
        database.execute(made.create(), made.insert(rows));
        Table table = new SchemaReader(List.of("public." + made.name), false)
                .read(connection)
                .get(0)
                .table();
        Mirror mirror = new Mirror(table, workers);
        TableDiff diff = new TableDiff(connection, table);
        load(mirror, table, diff.changes().stream().map(RowChange::after).toList(), gaps, random);
        RandomQueries queries = new RandomQueries(made, random, false);
        List<QueryRequest> open = Stream.generate(() -> servedRequest(table, queries, random))
                .limit(5)
                .toList();
        Map<QueryRequest, Mirror.Watch> watches = new HashMap<>();
        open.forEach(request -> watches.put(request, mirror.watch(bind(table, request), () -> {})));
        for (int i = 0; i < QUERIES_FOR_A_TABLE; i++) {
            if (i % 5 == 4) {
                write(connection, made::write);
                mirror.apply(false, diff.changes(), Version.NONE);
            }
            QueryRequest request = random.nextInt(3) == 0 ? made.pick(open) : servedRequest(table, queries, random);
            SqlEngine oracle = random.nextInt(4) == 0 ? guest : sql;
            Function<Query, CompletableFuture<Slice>> engine =
                    watches.containsKey(request) ? query -> watches.get(request).read() : mirror::read;
            Slice slice = compare(engine, oracle, table, request, made);
            String cursor = random.nextBoolean() ? slice.next() : slice.previous();
            if (cursor != null) {
                QueryRequest.Builder paged = new QueryRequest.Builder(request.withWindow(0, random.nextInt(20)));
                paged.cursor = cursor;
                compare(mirror::read, oracle, table, paged.build(), made);
            }
        }
        database.execute("DROP TABLE " + made.name);
    }

    private static void write(Connection connection, Supplier<String> writes) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            for (int i = 0; i < 3; i++) {
                statement.execute(writes.get());
            }
        }
    }

    /** Leaves empty slots among the rows, by loading copies under other ids and deleting those. */
    private static void load(Mirror mirror, Table table, List<String[]> rows, int gaps, Random random) {
        List<String[]> all = new ArrayList<>();
        List<RowChange> deletions = new ArrayList<>();
        for (int gap = 0; gap < gaps; gap++) {
            String[] copy = rows.get(0).clone();
            copy[0] = Integer.toString(-1 - gap);
            all.add(copy);
            deletions.add(new RowChange(copy, null, new BitSet()));
        }
        for (String[] row : rows) {
            all.add(gaps == 0 ? all.size() : random.nextInt(all.size()), row);
        }
        mirror.load(TextRows.of(table, all));
        mirror.apply(false, deletions, Version.NONE);
    }

    private static Slice compare(
            Function<Query, CompletableFuture<Slice>> mirror,
            SqlEngine oracle,
            Table table,
            QueryRequest request,
            RandomTable made) {
        return compare(mirror, oracle, bind(table, request), made.create() + "\n" + request);
    }

    private static Slice compare(
            Function<Query, CompletableFuture<Slice>> mirror, SqlEngine oracle, Query query, String asked) {
        Supplier<String> story = () -> asked + (oracle == guest ? "\nas the guest" : "");
        CompletableFuture<Slice> expected = oracle.read(query, true, KnownRowCount.NEVER);
        CompletableFuture<Slice> actual = mirror.apply(query);
        try {
            Document wanted = SliceJson.of(expected.join()).put("version", null);
            Document got = SliceJson.of(actual.join()).put("version", null);
            assertThat(got.changesSince(wanted).toString())
                    .as(story)
                    .isEqualTo(wanted.changesSince(got).toString());
        } catch (CompletionException e) {
            throw new AssertionError(story.get(), e.getCause());
        }
        return actual.join();
    }

    /** The mirror leaves the order of some types to SQL. */
    private static QueryRequest servedRequest(Table table, RandomQueries queries, Random random) {
        return Stream.generate(() -> request(queries, random))
                .filter(request -> Mirror.serves(bind(table, request)))
                .findFirst()
                .orElseThrow();
    }

    private static QueryRequest request(RandomQueries queries, Random random) {
        QueryRequest.Builder request = new QueryRequest.Builder(request(queries.query()));
        if (random.nextInt(6) == 0) {
            request.facets = List.of(queries.values());
        }
        return request.build();
    }

    private static QueryRequest request(ObjectNode query) {
        return QueryJson.forRest(Limits.DEFAULTS).read(Input.parse(query.toString(), Pointer.ROOT));
    }

    private static Query bind(Table table, QueryRequest request) {
        return bind(Namespace.of(table), request);
    }

    private static Query bind(Namespace names, QueryRequest request) {
        return new QueryBinder(names, new Days(request.timeZone(), LocalDate.of(2025, 7, 20))).bind(request);
    }
}
