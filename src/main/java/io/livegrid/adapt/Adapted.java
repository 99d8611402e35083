package io.livegrid.adapt;

import io.livegrid.json.Document;
import io.livegrid.json.SliceJson;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import java.util.List;
import java.util.function.Function;

/** Another grid's request as a query, and the way to answer it in that grid's terms. */
public record Adapted(QueryRequest request, Function<Slice, Document> answer) {
    static List<Document> flatRows(Slice slice) {
        return slice.rows().stream()
                .map(row -> SliceJson.data(slice.columns(), row))
                .toList();
    }

    static long pages(Slice slice, int size) {
        return size == 0 ? 0 : (slice.total().rows() + size - 1) / size;
    }
}
