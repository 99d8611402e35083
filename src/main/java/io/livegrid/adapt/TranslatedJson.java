package io.livegrid.adapt;

import io.livegrid.json.Document;
import io.livegrid.query.Aggregate;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.request.SortItem;
import java.util.List;

/** Writes what an adapter has made as the JSON of a query. It covers only the fields that adapters set. */
public final class TranslatedJson {

    private TranslatedJson() {}

    public static Document of(QueryRequest query) {
        Document computed = new Document();
        query.computed().forEach(computed::put);
        Document aggregates = new Document();
        query.aggregates()
                .forEach((column, wanted) -> aggregates.put(
                        column, wanted.stream().map(Aggregate::label).toList()));
        List<String> groupBy = query.nesting().groupBy();
        return new Document()
                .putIfPresent("computed", query.computed().isEmpty() ? null : computed)
                .putIfPresent("filter", query.filter() == null ? null : filter(query.filter()))
                .putIfPresent(
                        "search",
                        query.search().text().isEmpty() ? null : query.search().text())
                .put("sort", query.sort().stream().map(TranslatedJson::sortItem).toList())
                .putIfPresent("groupBy", groupBy.isEmpty() ? null : groupBy)
                .putIfPresent("pivot", query.pivot().isEmpty() ? null : query.pivot())
                .putIfPresent("aggregates", query.aggregates().isEmpty() ? null : aggregates)
                .put("timeZone", query.timeZone().getId())
                .put("offset", query.offset())
                .put("limit", query.limit());
    }

    private static Document filter(Condition condition) {
        if (condition instanceof Condition.Test test) {
            return new Document()
                    .put("column", test.column())
                    .put("op", test.operator().label())
                    .putIfPresent("value", test.operator().takesValue() ? test.value() : null);
        }
        if (condition instanceof Condition.Not not) {
            return new Document().put("not", filter(not.part()));
        }
        return condition instanceof Condition.And and
                ? group("and", and.parts())
                : group("or", ((Condition.Or) condition).parts());
    }

    private static Document group(String word, List<Condition> parts) {
        return new Document()
                .put(word, parts.stream().map(TranslatedJson::filter).toList());
    }

    private static Document sortItem(SortItem item) {
        return new Document()
                .put("id", item.column())
                .put("desc", item.descending())
                .putIfPresent(
                        "aggregate",
                        item.aggregate() == null ? null : item.aggregate().label());
    }
}
