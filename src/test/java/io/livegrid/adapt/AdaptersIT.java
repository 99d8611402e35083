package io.livegrid.adapt;

import static io.livegrid.testing.Json.each;
import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.livegrid.testing.Api;
import io.livegrid.testing.Served;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptersIT {
    private static Api api;
    private static String table;

    @BeforeAll
    static void createTable() {
        api = Served.MEMORY.api();
        table = Served.MEMORY.table("name text, n int, at timestamptz, paid boolean, tags text[]", """
                VALUES (1, 'Ann', 1, '2025-06-19T22:00Z'::timestamptz, true, '{a}'::text[]),
                       (2, 'a*', 2, '2025-06-20T12:00Z', false, '{b}'),
                       (3, 'Ann', 3, now(), true, '{}'),
                       (4, NULL, NULL, NULL, NULL, NULL)""");
    }

    private static String idsOf(JsonNode rows) {
        return String.join(" ", each(rows, "/id"));
    }

    /** The rows of a grid's route, which must also be those of the query that the request translates to. */
    private static String idsFor(String grid, String parameters, String request) {
        JsonNode answer = Api.ok(api.post(table, "/" + grid + "?" + parameters, request));
        String ids = idsOf(answer.get(grid.equals("ag-grid") ? "rowData" : "rows"));
        JsonNode query = Api.ok(api.post(table, "/translate?grid=" + grid + "&" + parameters, request));
        assertThat(idsOf(api.query(table, query.toString()).get("rows")))
                .as(query::toString)
                .isEqualTo(ids);
        return ids;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: {filterType: 'text', type: 'equals', filter: 'ANN'}                                  | 1 3
            name: {filterType: 'text', type: 'notEqual', filter: 'a*'}                                 | 1 3 4
            n: {filterType: 'number', type: 'notEqual', filter: 2}                                     | 1 3
            n: {filterType: 'number', type: 'inRange', filter: 1, filterTo: 3}                         | 2
            n: {operator: 'OR', conditions: [{type: 'blank'}, {type: 'greaterThan', filter: 2}]}       | 3 4
            at: {filterType: 'date', type: 'equals', dateFrom: '2025-06-20 00:00:00', dateTo: null}    | 2
            at: {filterType: 'date', type: 'lessThan', dateFrom: '2025-06-20 11:00:00'}                | 1
            at: {filterType: 'date', type: 'last7Days'}                                                | 3
            paid: {filterType: 'text', type: 'false'}                                                  | 2
            name: {filterType: 'set', values: ['a*', null]}                                            | 2 4
            name: {filterType: 'set', values: []}                                                      | ``
            tags: {filterType: 'multi', filterModels: [null, {filterType: 'set', values: ['b']}]}      | 2
            filterType: 'join', type: 'OR', conditions: [{colId: 'n', type: 'equals', filter: 3}]      | 3
            """)
    void agGridFiltersMeanWhatTheyDoInTheBrowser(String model, String ids) {
        assertThat(idsFor("ag-grid", "tz=UTC", "{filterModel: {" + model + "}}"))
                .isEqualTo(ids);
    }

    @Test
    void agGridGetsBlocksAndGroups() {
        JsonNode block = Api.ok(
                api.post(table, "/ag-grid", "{startRow: 1, endRow: 3, sortModel: [{colId: 'n', sort: 'desc'}]}"));
        assertThat(idsOf(block.get("rowData")) + " of " + block.get("rowCount")).isEqualTo("2 1 of 4");
        String grouped =
                "{rowGroupCols: [{id: 'name', field: 'name'}], valueCols: [{id: 'n', aggFunc: 'sum'}], sortModel: [{colId: 'n', sort: 'desc'}], groupKeys: %s}";
        assertThat(Api.ok(api.post(table, "/ag-grid", grouped.formatted("[]")))).isEqualTo(json("""
                {rowData: [{name: 'Ann', childCount: 2, n: '4'}, {name: 'a*', childCount: 1, n: '2'},
                           {name: null, childCount: 1, n: null}], rowCount: 3}"""));
        assertThat(idsOf(Api.ok(api.post(table, "/ag-grid", grouped.formatted("['Ann']")))
                        .get("rowData")))
                .isEqualTo("3 1");
        assertThat(idsOf(Api.ok(api.post(table, "/ag-grid", grouped.formatted("['']")))
                        .get("rowData")))
                .isEqualTo("4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            columnFilters: [{id: 'name', value: 'NN'}, {id: 'paid', value: true}]    | 1 3
            columnFilters: [{id: 'n', value: [2, null]}]                             | 2 3
            columnFilters: [{id: 'n', value: ['2', '1']}, {id: 'name', value: ''}]   | 1 2
            columnFilters: [{id: 'n', value: [1, 3, 5]}]                             | 1 3
            columnFilters: [{id: 'tags', value: ['a', 'b']}]                         | 1 2
            columnFilters: [{id: 'at', value: ['2025-06-20T00:00:00.000Z', 1750500000000]}] | 2
            globalFilter: 'a*', rowSelection: {}                                     | 2
            globalFilter: 'name:Ann'                                                 | ``
            sorting: [{id: 'n', desc: true}], pagination: {pageIndex: 1, pageSize: 3} | 4
            """)
    void tanStackStateIsTakenAsItIs(String state, String ids) {
        assertThat(idsFor("tanstack", "tz=UTC", "{" + state + "}")).isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {id: 'name', operator: 'iLike', value: 'an'}, {id: 'n', operator: 'eq', value: ''} |                   | 1 3
            {id: 'n', operator: 'isEmpty', value: ''}, {id: 'paid', operator: 'eq', value: 'false'} | &joinOperator=or | 2 4
            {id: 'at', operator: 'eq', variant: 'date', value: '1750370400000'}                | &tz=Europe/Berlin | 1 2
            {id: 'at', operator: 'isRelativeToToday', value: '0 weeks'}                        |                   | 3
            {id: 'n', operator: 'isBetween', value: ['2', '']}                                 | &page=2&perPage=1 | 3
            {id: 'name', operator: 'notInArray', value: ['Ann']}                               |                   | 2 4
            """)
    void tablecnUrlsAreTakenAsTheyAre(String filters, String more, String ids) {
        String url = Api.path(table) + "/tablecn?filters="
                + Api.encode(json("[" + filters + "]").toString()) + Objects.toString(more, "");
        assertThat(idsOf(Api.ok(api.get(url)).get("data"))).isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=nn                                         | 1 3
            name=Ann,a*                                     | 1 2 3
            name=A&selects=name                             | ''
            n=2                                             | 2
            n=1,3&paid=true                                 | 1 3
            n=2,                                            | 2 3
            n=1,3&selects=n                                 | 1 3
            tags=a,b&name=                                  | 1 2
            at=1750370400000&tz=Europe/Berlin               | 1 2
            at=1750377600000,1750464000000                  | 2
            """)
    void tablecnsToolbarHasAParameterForEachColumn(String parameters, String ids) {
        assertThat(idsOf(Api.ok(api.get(Api.path(table) + "/tablecn?" + parameters))
                        .get("data")))
                .isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name | contains       | ' NN '                     | 1 3
            name | doesNotContain | 'nn'                       | 2 4
            name | equals         | 'A*'                       | 2
            name | doesNotEqual   | 'ann'                      | 2 4
            name | startsWith     | ''                         | 1 2 3 4
            name | isAnyOf        | ['ANN', 'b']               | 1 3
            name | is             | 'ann'                      | ``
            name | not            | 'Ann'                      | 2 4
            n    | !=             | 2                          | 1 3 4
            n    | <=             | 2                          | 1 2
            n    | isAnyOf        | [1, 3]                     | 1 3
            n    | isAnyOf        | []                         | 1 2 3 4
            n    | isEmpty        | null                       | 4
            paid | is             | false                      | 2 4
            paid | is             | 'true'                     | 1 3
            at   | is             | '2025-06-20T00:00:00.000Z' | 1 2
            at   | after          | '2025-06-20'               | 3
            at   | is             | '2025-06-20T12:00:30.000Z' | 2
            at   | not            | '2025-06-20T14:00'         | 1 3
            at   | onOrBefore     | '2025-06-20T11:59:00.000Z' | 1
            """)
    void muiOperatorsMeanWhatTheyDoInTheGrid(String field, String operator, String value, String ids) {
        String request = "{filterModel: {items: [{id: 1, field: '%s', operator: '%s', value: %s}]}}"
                .formatted(field, operator, value);
        assertThat(idsFor("mui", "tz=Europe/Berlin", request)).isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            start: 1, end: 2, sortModel: [{field: 'name', sort: null}, {field: 'n', sort: 'desc'}]   | 2 1 of 4
            paginationModel: {page: 1, pageSize: 3}, groupKeys: [], aggregationModel: {}            | 4 of 4
            filterModel: {quickFilterValues: ['nn', 'a*'], quickFilterLogicOperator: 'or'}, end: 0  | 1 of 3
            filterModel: {quickFilterValues: ['nn', '3']}                                           | 3 of 1
            filterModel: {logicOperator: 'or', items: [{field: 'n', operator: '=', value: 1}, {field: 'n', operator: 'isEmpty'}]} | 1 4 of 2
            """)
    void muiGetsTheRowsFromStartToEnd(String request, String expected) {
        JsonNode answer = Api.ok(api.post(table, "/mui", "{" + request + "}"));
        assertThat(idsFor("mui", "tz=UTC", "{" + request + "}") + " of " + answer.get("rowCount"))
                .isEqualTo(expected);
    }

    @Test
    void agGridGetsAPivotsCellsAsFields() {
        String pivot = "{pivotMode: true, pivotCols: [{id: 'paid'}], valueCols: [{id: 'n', aggFunc: 'sum'}], %s}";
        String fields = "pivotResultFields: ['false_n', 'true_n', '_n']";
        assertThat(Api.ok(api.post(table, "/ag-grid", pivot.formatted("rowGroupCols: [{id: 'name'}], endRow: 2"))))
                .isEqualTo(json("""
                        {rowData: [{name: 'a*', childCount: 1, n: '2', false_n: '2'},
                                   {name: 'Ann', childCount: 2, n: '4', true_n: '4'}], rowCount: 3, %s}""".formatted(fields)));
        assertThat(Api.ok(api.post(table, "/ag-grid", pivot.formatted("startRow: 0"))))
                .isEqualTo(json("{rowData: [{n: '6', false_n: '2', true_n: '4', _n: null}], rowCount: 1, %s}"
                        .formatted(fields)));
        String below = pivot.formatted("rowGroupCols: [{id: 'name'}, {id: 'id'}], groupKeys: ['a*']");
        assertThat(Api.ok(api.post(table, "/ag-grid?separator=/", below)))
                .isEqualTo(json("{rowData: [{id: 2, childCount: 1, n: '2', 'false/n': '2'}], rowCount: 1}"));
        assertThat(Api.problem(api.post(table, "/ag-grid?separator=n", below), 400, "invalid-request")
                        .get("detail")
                        .asText())
                .contains("serverSidePivotResultFieldSeparator");
    }

    @Test
    void agGridGetsAFieldEachForNullAndForEmptyText() {
        String own = Served.MEMORY.table("kind text, n int", "VALUES (1, '', 1), (2, NULL, 2)");
        String pivot = "{pivotMode: true, pivotCols: [{id: 'kind'}], valueCols: [{id: 'n', aggFunc: 'sum'}]}";
        assertThat(Api.ok(api.post(own, "/ag-grid", pivot)).get("rowData"))
                .isEqualTo(json("[{n: '3', '\"\"_n': '1', _n: '2'}]"));
    }

    @Test
    void aRequestForGroupsTranslatesToAQueryForThem() {
        String request = """
                {rowGroupCols: [{id: 'name'}], valueCols: [{id: 'twice', aggFunc: 'sum'}], endRow: 1,
                 pivotMode: true, pivotCols: [{id: 'paid'}], sortModel: [{colId: 'twice', sort: 'desc'}]}""";
        String route = "/translate?grid=ag-grid&computed=" + Api.encode("{\"twice\": \"n * 2\"}");
        JsonNode answer =
                api.query(table, Api.ok(api.post(table, route, request)).toString());
        assertThat(each(answer.get("rows"), "/aggregates/twice/sum")).containsExactly("8");
        assertThat(answer.has("pivot")).isTrue();
    }

    @Test
    void whatCannotBeTranslatedIsRefusedWithItsPlace() {
        Api.problem(api.post(table, "/translate", "{}"), 400, "invalid-request");
        Api.problem(api.post(table, "/mui", "{groupFields: ['name']}"), 400, "invalid-request");
        Api.problem(api.post(table, "/mui", "{start: 5, end: 4}"), 400, "invalid-request");
        Api.problem(api.get(Api.path(table) + "/tablecn?nam=Ann"), 400, "invalid-request");
        Map.of(
                        "{filterModel: {n: {type: 'isPrime'}}}", "/filterModel/n/type",
                        "{filterModel: {n: {type: 'contains', filter: '1'}}}", "/filterModel/n",
                        "{valueCols: [{id: 'n', aggFunc: 'first'}]}", "/valueCols/0/aggFunc",
                        "{pivotMode: true, sortModel: [{colId: 'true_n', sort: 'asc'}]}", "/sortModel/0/colId")
                .forEach((request, pointer) -> assertThat(
                                Api.problem(api.post(table, "/ag-grid", request), 400, "invalid-request")
                                        .get("pointer")
                                        .asText())
                        .isEqualTo(pointer));
        Api.problem(api.post(table, "/tanstack", "{grouping: ['name']}"), 400, "invalid-request");
        Api.problem(
                api.get(Api.path(table) + "/tablecn?filters=" + Api.encode("[{\"id\":\"n\",\"operator\":\"near\"}]")),
                400,
                "invalid-request");
    }
}
