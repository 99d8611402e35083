package io.livegrid.rest;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;

class FacetsIT {
    private static String sales(Served served) {
        return served.table(
                "city text, tags text[], price integer",
                "VALUES (1, 'Zürich', '{a,a,b}'::text[], 5), (2, 'Åre', '{b}', 20), (3, NULL, '{}', 100), (4, 'Zürich', NULL, NULL)");
    }

    @InBothEngines
    void aFacetLeavesOutItsOwnColumnsConditions(Served served) {
        JsonNode answer = served.query(sales(served), """
                {facets: ['city', 'tags', 'price'], filter: {and: [{column: 'city', op: 'eq', value: 'Zürich'},
                                                                  {not: {column: 'price', op: 'gt', value: 50}}]}}""");
        assertThat(answer.get("facets")).isEqualTo(json("""
                {city: {values: [{value: 'Zürich', count: 2}, {value: 'Åre', count: 1}], more: false},
                 tags: {values: [{value: 'a', count: 1}, {value: 'b', count: 1}, {value: null, count: 1}], more: false},
                 price: {min: 5, max: 5}}"""));
    }

    @InBothEngines
    void aFacetStopsAtAHundredValues(Served served) {
        String table = served.table("v text", "SELECT i, 'v' || least(i, 150) FROM generate_series(1, 151) i");
        JsonNode facet = served.query(table, "{facets: ['v']}").at("/facets/v");
        assertThat(each(facet.get("values"), "/value"))
                .hasSize(100)
                .startsWith("v150", "v1", "v2")
                .endsWith("v99");
        assertThat(facet.get("more").asBoolean()).isTrue();
    }

    @InBothEngines
    void valuesServeTypeAheadAndHistograms(Served served) {
        String table = sales(served);
        assertThat(Api.ok(served.api()
                        .post(table, "/values", "{column: 'city', contains: 'ZUR', query: {search: 'price:<50'}}")))
                .isEqualTo(json("{values: [{value: 'Zürich', count: 1}], more: false}"));
        JsonNode bars =
                Api.ok(served.api().post(table, "/values", "{column: 'price'}")).get("histogram");
        assertThat(bars.valueStream().filter(bar -> bar.get("count").asInt() > 0))
                .containsExactly(
                        json("{from: 5, to: 10, count: 1}"),
                        json("{from: 20, to: 25, count: 1}"),
                        json("{from: 100, to: 100, count: 1}"));
        assertThat(Api.problem(served.api().post(table, "/values", "{column: 'town'}"), 400, "unknown-column")
                        .get("pointer")
                        .asText())
                .isEqualTo("/column");
    }
}
