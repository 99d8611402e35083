package io.livegrid.access;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.oracle.Seeds;
import io.livegrid.testing.Api;
import io.livegrid.testing.LiveClient;
import io.livegrid.testing.TestDatabase;
import io.restassured.response.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each caller gets the answers that an admin gets from a twin of the table, which holds only what that caller may see.
 * Writes go to both, must leave them equal, and must leave the rest of the table alone.
 */
class TenantsIT {
    /** Covered by hand, in {@link SharingIT} and {@link RulesIT}. */
    private static final Set<String> HOLDING_NO_ROWS = Set.of(
            "GET /api/caller",
            "GET /api/tables",
            "GET /api/imports/tables",
            "PATCH /api/imports/tables/{table}",
            "DELETE /api/imports/tables/{table}",
            "PUT /api/tables/{table}/settings",
            "GET /api/tables/{table}/views",
            "POST /api/tables/{table}/views",
            "GET /api/tables/{table}/views/{id}",
            "PATCH /api/tables/{table}/views/{id}",
            "DELETE /api/tables/{table}/views/{id}");

    private static final String SETTINGS = "{orderColumn: 'place', columns: {%s name: {width: 90}}}";
    private static final TestDatabase DATABASE = Secured.DATABASE;

    private record Member(String tenant, String roles, boolean writes, String columns) {}

    private static final List<Member> MEMBERS = List.of(
            new Member("a", "viewer", false, "id, name, place, parent, tags"),
            new Member("b", "clerk", true, "id, name, place, parent, tags"),
            new Member("a", "editor", true, "id, name, tenant_id, place, parent, tags"),
            new Member("b", "editor finance", true, "id, price, name, tenant_id, place, parent, tags"));

    private final Api admin = Secured.admin();
    private final Set<String> succeeded = new TreeSet<>();

    @Test
    void everyRouteIsCoveredAndNeedsAToken() {
        Set<String> covered = new TreeSet<>(new RandomCalls(new Random(0)).byRoute.keySet());
        covered.addAll(HOLDING_NO_ROWS);
        // OpenApiIT holds the description to the routes in the code.
        List<String> routes = new ArrayList<>();
        Api.ok(admin.get("/q/openapi?format=json"))
                .get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(method -> routes.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
        assertThat(routes.remove("GET /sign-in"))
                .as("the one route for callers without a token")
                .isTrue();
        assertThat(covered).containsExactlyInAnyOrderElementsOf(routes);
        for (String route : routes) {
            String[] words = route.replaceAll("[{}]", "").split(" ");
            Api.problem(Secured.anonymous().request().request(words[0], words[1]), 401, "unauthenticated");
        }
    }

    @ParameterizedTest
    @CsvSource({"mirrored, '', memory", "queried, UNLOGGED, sql"})
    void answersEqualThoseFromATableWithNothingElse(String table, String kind, String engine) {
        RandomCalls calls = new RandomCalls(new Random(Seeds.seed("TenantsIT") + table.length()));
        DATABASE.execute(
                "CREATE %s TABLE %s (id int PRIMARY KEY, price int, name text, tenant_id text, place int, parent int, tags text[])"
                        .formatted(kind, table),
                "INSERT INTO " + table + " VALUES "
                        + IntStream.rangeClosed(1, RandomCalls.ROWS)
                                .mapToObj(calls::row)
                                .collect(joining(", ")));
        Api.ok(admin.send("PUT", Api.path(table) + "/settings", SETTINGS.formatted("price: {label: 'Cost'},")));
        await().until(() -> admin.describe(table).get("engine").asText().equals(engine));

        for (Member member : MEMBERS) {
            String twin = twin(table, member);
            Api api = Secured.as(member.tenant, member.roles);
            String others = "SELECT t::text FROM %s t WHERE tenant_id IS DISTINCT FROM '%s' ORDER BY id"
                    .formatted(table, member.tenant);
            List<String> untouched = DATABASE.column(others);
            try (LiveClient socket = api.connect();
                    LiveClient twinSocket = admin.connect()) {
                for (int round = 0; round < Seeds.size("tenantRounds", 4); round++) {
                    calls.byRoute.forEach((route, next) -> compare(route, next.get(), member, api, table, twin));
                    for (int i = 0; i < 6; i++) {
                        String query = calls.query();
                        assertThat(firstFrame(socket, table, query))
                                .as(query)
                                .isEqualTo(firstFrame(twinSocket, twin, query));
                    }
                    assertThat(DATABASE.column("SELECT (%s)::text FROM %s WHERE tenant_id = '%s' ORDER BY id"
                                    .formatted(member.columns, table, member.tenant)))
                            .isEqualTo(DATABASE.column("SELECT t::text FROM " + twin + " t ORDER BY id"));
                    assertThat(DATABASE.column(others)).isEqualTo(untouched);
                }
            }
        }
        assertThat(succeeded.size())
                .as("routes that also did their work: %s", succeeded)
                .isGreaterThan(calls.byRoute.size() - 4);
    }

    private String twin(String table, Member member) {
        String twin = table + MEMBERS.indexOf(member);
        DATABASE.execute(
                "CREATE UNLOGGED TABLE %s AS SELECT %s FROM %s WHERE tenant_id = '%s'"
                        .formatted(twin, member.columns, table, member.tenant),
                "ALTER TABLE " + twin + " ADD PRIMARY KEY (id)"
                        + (member.columns.contains("tenant_id")
                                ? ", ALTER tenant_id SET DEFAULT '" + member.tenant + "'"
                                : ""));
        Api.ok(admin.send(
                "PUT",
                Api.path(twin) + "/settings",
                SETTINGS.formatted(member.columns.contains("price") ? "price: {label: 'Cost'}," : "")));
        return twin;
    }

    private void compare(String route, RandomCalls.Call call, Member member, Api api, String table, String twin) {
        Response answer = send(api, call, table);
        if (!member.writes && route.matches("(PATCH|DELETE).*|POST .*(rows|move|bulk|imports)")) {
            Api.problem(answer, 403, "forbidden");
            return;
        }
        Response expected = send(admin, call, twin);
        assertThat(answer.statusCode()).as(answer::asString).isLessThan(500);
        assertThat(answer.statusCode() + comparable(answer.asString(), table))
                .as("%s by %s", call, member)
                .isEqualTo(expected.statusCode() + comparable(expected.asString(), twin));
        if (answer.statusCode() < 300) {
            succeeded.add(route);
        }
    }

    private static Response send(Api api, RandomCalls.Call call, String table) {
        return api.request()
                .body(call.body())
                .request(call.method(), call.path().replace("TABLE", table));
    }

    private static String firstFrame(LiveClient socket, String table, String query) {
        String id = UUID.randomUUID().toString();
        socket.send("{type: 'subscribe', id: '%s', table: '%s', query: %s}".formatted(id, table, query));
        JsonNode frame = socket.until(each -> each.path("id").asText().equals(id));
        socket.send("{type: 'unsubscribe', id: '%s'}".formatted(id));
        return comparable(frame.toString().replace(id, ""), table);
    }

    /** Without what says how and when the table was served. A cursor's checksum covers the table's name. */
    private static String comparable(String answer, String table) {
        return answer.replace(table, "TABLE")
                .replaceAll("\"(version|next|previous|next_cursor|prev_cursor)\":\"[^\"]*\"", "$1")
                .replaceAll("\"(engine|live|note|writable)\":(\"[^\"]*\"|\\w+)", "$1");
    }
}
