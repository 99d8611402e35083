package io.livegrid.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.livegrid.testing.Api;
import io.livegrid.testing.InBothEngines;
import io.livegrid.testing.Served;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SearchIT {
    private static String customers(Served served) {
        return served.table(
                "customer text, tags text[], price numeric, paid boolean, \"Ship Date\" date, note jsonb", """
                VALUES (1, 'García Labs', '{Gift}'::text[], 700::numeric, true, '2025-03-01'::date, '"hidden"'::jsonb),
                       (2, 'Acme Foods', '{bulk,gift}', 12.5, false, '2024-01-01', NULL),
                       (3, 'a_b 12:30', '{}', 701, NULL, NULL, NULL),
                       (4, 'axb https://x OR', NULL, NULL, true, NULL, NULL)""");
    }

    @InBothEngines
    void theLanguageMeansWhatTheManualSays(Served served) {
        String table = customers(served);
        Map<String, String> cases = new LinkedHashMap<>();
        """
                garcia => 1
                a_b => 3
                "acme foods" => 2
                foods acme => 2
                "foods acme" =>
                ULK => 2
                hidden =>
                12.50 => 2
                12:30 => 3
                https://x => 4
                "OR" => 4
                customer:acme =>
                @CUSTOMER:"acme foods" => 2
                customer:gar* => 1
                customer:"gar*" =>
                tags:gift => 1 2
                tags:gif =>
                tags:null => 3 4
                "ship date":2025-03-01 => 1
                "Ship Date":>=2024-01-02 => 1
                price:>700 => 3
                price:12.5..700 => 1 2
                price:700.. => 1 3
                price:(700 OR 12.5) => 1 2
                paid:TRUE => 1 4
                -paid:true => 2 3
                labs OR acme paid:false => 1 2
                (labs OR acme) AND paid:false => 2
                NOT labs OR paid:true => 1 2 3 4
                -(labs OR acme) => 3 4
                """.lines().forEach(line -> cases.put(line.split(" =>", -1)[0], line.split(" =>", -1)[1].strip()));
        cases.forEach((search, ids) -> assertThat(String.join(" ", served.ids(table, query(search))))
                .as(search)
                .isEqualTo(ids));
    }

    @Test
    void errorsGiveThePositionAndSuggestTheColumn() {
        String table = customers(Served.MEMORY);
        Map.of(
                        "😀 custmer:x", "3 Did you mean \"customer\"?",
                        "a (b", "2 never closed",
                        "a \"b", "2 never closed",
                        "a) b", "1 closes nothing",
                        "a OR", "4 missing",
                        "price:>abc", "7 a number",
                        "price: 5", "6 missing",
                        "customer:>b", "10 compared",
                        "@nothing:1", "1 no column")
                .forEach((search, expected) -> {
                    JsonNode problem = Api.problem(
                            Served.MEMORY.api().post(table, "/query", query(search)), 400, "invalid-search");
                    assertThat(problem.get("at").asText()).as(search).isEqualTo(expected.split(" ", 2)[0]);
                    assertThat(problem.get("detail").asText()).contains(expected.split(" ", 2)[1]);
                });
    }

    private static String query(String search) {
        return new ObjectMapper().createObjectNode().put("search", search).toString();
    }
}
