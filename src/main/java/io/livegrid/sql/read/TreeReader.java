package io.livegrid.sql.read;

import io.livegrid.query.Query;
import io.livegrid.query.SortKey;
import io.livegrid.query.result.Line;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.text.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.StringTokenizer;
import java.util.concurrent.CompletableFuture;

/** Reads a window of a tree: first every row's position, parent and flags, then the cells of the window's rows. */
final class TreeReader {
    private static final String LINKS = """
            WITH nodes AS (SELECT %s AS key, %s AS parent,
                                  ((%s) IS TRUE)::int + 2 * ((%s) IS TRUE)::int AS flags,
                                  row_number() OVER (ORDER BY %s) - 1 AS id, row_number() OVER (ORDER BY %s) AS place%s)
            SELECT count(*)::text,
                   coalesce(string_agg(concat(n.id, ' ', coalesce(up.id, -1), ' ', n.flags), ' ' ORDER BY n.place), '')
            FROM nodes n LEFT JOIN nodes up ON up.key = n.parent""";

    private final TableTransaction transaction;
    private final Query query;
    private final Query.Tree tree;

    TreeReader(TableTransaction transaction, Query query, Query.Tree tree) {
        this.transaction = transaction;
        this.query = query;
        this.tree = tree;
    }

    CompletableFuture<NestedPage> read() {
        return forest().thenCompose(this::window);
    }

    CompletableFuture<TreeLayout> forest() {
        String links = LINKS.formatted(
                Term.of(query.table().key().getFirst()).identity(),
                Term.of(tree.parent()).identity(),
                transaction.filters().of(query.filter()),
                transaction.filters().of(tree.expanded()),
                transaction.orders().items(SortKey.defaultSort(query.table()), false),
                transaction.orders().items(query.sort(), false),
                transaction.from());
        return transaction.session().row(links).thenApply(TreeReader::parse);
    }

    private static TreeLayout parse(ResultRow links) {
        int[] sorted = new int[(int) links.number(0)];
        int[] parents = new int[sorted.length];
        BitSet matches = new BitSet();
        BitSet expanded = new BitSet();
        StringTokenizer numbers = new StringTokenizer(links.text(1));
        for (int i = 0; i < sorted.length; i++) {
            int row = Integer.parseInt(numbers.nextToken());
            sorted[i] = row;
            parents[row] = Integer.parseInt(numbers.nextToken());
            int flags = Integer.parseInt(numbers.nextToken());
            matches.set(row, (flags & 1) != 0);
            expanded.set(row, (flags & 2) != 0);
        }
        return new TreeLayout(parents, sorted, matches, expanded);
    }

    private CompletableFuture<NestedPage> window(TreeLayout forest) {
        List<TreeLayout.Node> nodes = new ArrayList<>();
        long size = forest.walk(node -> {
            if (node.line() >= query.window().offset()
                    && nodes.size() < query.window().limit()) {
                nodes.add(node);
            }
        });
        List<Integer> places = nodes.stream().map(TreeLayout.Node::row).sorted().toList();
        return new RowReader(transaction, query).atPlaces(places).thenApply(rows -> {
            List<Line> lines = new ArrayList<>();
            nodes.forEach(node ->
                    lines.add(new Line.Data(rows.get(Collections.binarySearch(places, node.row())), node.branch())));
            return NestedPage.of(query, lines, size, null);
        });
    }
}
