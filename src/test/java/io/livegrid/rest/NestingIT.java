package io.livegrid.rest;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Groups, trees, pinned rows and selection. */
class NestingIT {
    private static String sales(Served served) {
        return served.table(
                "country text, paid boolean, price integer",
                "VALUES (1, 'DE', true, 1), (2, 'DE', false, 2), (3, 'DE', true, 3), (4, NULL, true, 40), (5, 'null', true, 5)");
    }

    @InBothEngines
    void groupsAreOneFlatListThatAWindowCutsAnywhere(Served served) {
        String table = sales(served);
        String query =
                "{groupBy: ['country', 'paid'], expanded: [['DE'], ['DE', true], [null, true]], groupFooters: true, sort: [{id: 'price', desc: true}], %s}";
        List<String> all = List.of(
                "['DE']",
                "['DE',false]",
                "/['DE',false]",
                "['DE',true]",
                "3",
                "1",
                "/['DE',true]",
                "/['DE']",
                "['null']",
                "/['null']",
                "[null]",
                "/[null]");
        for (int offset = 0; offset <= all.size(); offset++) {
            JsonNode answer = served.query(table, query.formatted("limit: 3, offset: " + offset));
            assertThat(lines(answer)).isEqualTo(all.subList(offset, Math.min(all.size(), offset + 3)));
            assertThat(answer.get("size").asInt()).isEqualTo(12);
            assertThat(answer.get("total").asInt()).isEqualTo(5);
        }
        assertThat(served.ids(table, query.formatted("limit: 100"))).doesNotHaveDuplicates();
    }

    @InBothEngines
    void groupsCarryAggregatesAndCanBeOrderedByThem(Served served) {
        JsonNode answer = served.query(
                sales(served),
                "{groupBy: ['country'], aggregates: {price: ['sum', 'median']}, sort: [{id: 'price', aggregate: 'sum', desc: true}]}");
        assertThat(lines(answer)).containsExactly("[null]", "['DE']", "['null']");
        assertThat(((ObjectNode) answer.at("/rows/1")).<JsonNode>without("id")).isEqualTo(json("""
                {group: {column: 'country', value: 'DE', path: ['DE'], count: 3, expanded: false},
                 aggregates: {price: {sum: '6', median: '2'}}}"""));
    }

    @InBothEngines
    void treesRootOrphansAndCyclesAndKeepTheAncestorsOfMatches(Served served) {
        String table = served.table(
                "parent integer, v text",
                "VALUES (1, NULL, 'b'), (2, 1, 'z'), (3, 2, 'x'), (4, 99, 'a'), (6, 5, 'y'), (5, 6, 'c'), (7, 7, 'd'), (8, 1, 'a')");
        assertThat(branches(served.query(table, "{tree: 'parent', expanded: true, sort: [{id: 'v'}]}")))
                .containsExactly("4:0:0", "1:0:2", "8:1:0", "2:1:1", "3:2:0", "5:0:1", "6:1:0", "7:0:0");
        JsonNode filtered = served.query(table, "{tree: 'parent', expanded: ['1'], search: 'x'}");
        assertThat(branches(filtered)).containsExactly("1:0:1", "2:1:1");
        assertThat(List.of(filtered.get("total").asInt(), filtered.get("size").asInt()))
                .containsExactly(1, 2);
    }

    @Test
    void aChainMayBeVeryDeep() {
        String table = Served.SQL.table("parent integer", "SELECT i, i - 1 FROM generate_series(1, 50000) i");
        assertThat(branches(Served.SQL.query(table, "{tree: 'parent', expanded: true, offset: 49999}")))
                .containsExactly("50000:49999:0");
    }

    @InBothEngines
    void pinnedRowsComeWhateverTheFilter(Served served) {
        JsonNode answer =
                served.query(sales(served), "{pinned: ['5', 'gone', '99', '2'], filter: {or: []}, columns: ['price']}");
        assertThat(answer.get("pinned")).isEqualTo(json("[{id: '5', data: {price: 5}}, {id: '2', data: {price: 2}}]"));
    }

    @InBothEngines
    void aSelectionIsTheRowsThatAlsoExistAndMatch(Served served) {
        String table = sales(served);
        String query = "{search: 'paid:true', aggregates: {price: ['sum']}, selection: %s}";
        assertThat(served.query(table, query.formatted("{ids: ['1', '1', '2', '4', '99']}"))
                        .get("selection"))
                .isEqualTo(json("{count: 2, aggregates: {price: {sum: '41'}}}"));
        assertThat(served.query(table, query.formatted("{all: true, except: ['4', '2']}"))
                        .get("selection"))
                .isEqualTo(json("{count: 3, aggregates: {price: {sum: '9'}}}"));
    }

    private static List<String> lines(JsonNode answer) {
        return answer.get("rows")
                .valueStream()
                .map(line -> line.has("group")
                        ? (line.has("footer") ? "/" : "")
                                + line.at("/group/path").toString().replace('"', '\'')
                        : line.get("id").asText())
                .toList();
    }

    private static List<String> branches(JsonNode answer) {
        return answer.get("rows")
                .valueStream()
                .map(row -> row.get("id").asText() + ":" + row.get("depth") + ":" + row.get("children"))
                .toList();
    }
}
