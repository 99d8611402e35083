package io.livegrid.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.json.SliceJson;
import io.livegrid.limits.Limits;
import io.livegrid.mirror.Mirror;
import io.livegrid.problem.Pointer;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Version;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks a mirror of the {@link SampleTable} what callers usually ask, from the request's JSON to the answer's. */
final class SampleQueries {
    /** The most usual come first. Each # stands for a number that differs from round to round. */
    private static final List<String> USUAL = List.of("""
            "filter": {"and": [{"column": "kind", "op": "eq", "value": "k7"},
                               {"column": "size", "op": "gt", "value": #}]},
            "sort": [{"id": "price", "desc": true}]""", """
            "filter": {"column": "size", "op": "gt", "value": #}, "groupBy": ["kind"]""", """
            "search": "\\"works #\\"\"""", """
            "sort": [{"id": "name"}], "offset": 2000, "search": "size:>#\"""");

    private static final List<String> RARER = List.of("""
            "search": "oak #", "facets": ["kind", "state", "price"], "sort": [{"id": "at"}]""", """
            "search": "price:>#", "computed": {"x": "parent.name"}, "sort": [{"id": "x"}]""", """
            "search": "size:>#", "computed": {"x": "date_trunc('month', at)"}, "groupBy": ["state"], "pivot": ["x"]""", """
            "computed": {"x": "sum(sample_by_parent.price) FILTER (WHERE sample_by_parent.size > #)"},
            "sort": [{"id": "x", "desc": true}]""");

    /** Far enough down to need the whole sort, which changes then keep up. */
    private static final String WATCHED = """
            "search": "size:>#", "sort": [{"id": "price"}], "offset": 2000""";

    private static final int COMMITS = 30;
    private static final int CHANGES = 50;

    /** Enough for Java to compile the scans. Each is asked with a short page, since rows are slow to spell. */
    private static final int ROUNDS = 64;

    /** Sorts and links are built once and then cached, so they are dropped and built again this often. */
    private static final int REBUILDS = 8;

    private static final int PAGE = 100;
    private static final int SHORT_PAGE = 3;

    private final SampleTable sample = new SampleTable();
    private final Mirror mirror = sample.mirror();
    private final QueryJson requests = QueryJson.forRest(Limits.DEFAULTS);

    /** Each takes some milliseconds. */
    List<Runnable> steps() {
        List<Runnable> steps = new ArrayList<>();
        USUAL.forEach(query -> steps.add(() -> ask(query, 0, PAGE)));
        IntStream.rangeClosed(1, ROUNDS)
                .forEach(round -> USUAL.forEach(query -> steps.add(() -> ask(query, round, SHORT_PAGE))));
        RARER.forEach(query -> steps.add(() -> ask(query, 0, PAGE)));
        for (int round = 0; round < REBUILDS; round++) {
            steps.add(mirror::trim);
            List.of(USUAL.get(3), RARER.get(1), RARER.get(3))
                    .forEach(query -> steps.add(() -> ask(query, 0, SHORT_PAGE)));
        }
        steps.add(mirror::trim);
        steps.addAll(followChanges());
        return steps;
    }

    /** A step for each commit. The view is never closed, since its mirror ends with the warm-up. */
    private List<Runnable> followChanges() {
        Mirror.Watch watch = mirror.watch(bind(WATCHED, 100, PAGE), () -> {});
        return Collections.nCopies(COMMITS, () -> {
            var _ = watch.read().join();
            mirror.apply(false, Stream.generate(sample::change).limit(CHANGES).toList(), Version.NONE);
        });
    }

    private void ask(String query, int number, int limit) {
        var _ = SliceJson.of(mirror.read(bind(query, number, limit)).join()).bytes();
    }

    private Query bind(String query, int number, int limit) {
        String json = "{\"aggregates\": {\"price\": [\"sum\"]}, \"limit\": " + limit + ", "
                + query.replace("#", Integer.toString(number)) + "}";
        QueryRequest request = requests.read(Input.parse(json.getBytes(UTF_8), Pointer.ROOT));
        return new QueryBinder(sample.names, Days.now(request.timeZone(), Clock.systemUTC())).bind(request);
    }
}
