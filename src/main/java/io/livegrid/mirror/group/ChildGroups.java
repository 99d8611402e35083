package io.livegrid.mirror.group;

import com.carrotsearch.hppc.LongObjectHashMap;
import io.livegrid.mirror.collect.ChunkedList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The children of a group, by code and in order. They are sorted when they are read, and then only those that moved. */
public final class ChildGroups {
    private final LongObjectHashMap<Group> byCode = new LongObjectHashMap<>();
    private @Nullable Group ofNulls;
    private @Nullable List<Group> sorted;
    private final List<Group> misplaced = new ArrayList<>();

    @Nullable
    public Group find(boolean isNull, long code) {
        return isNull ? ofNulls : byCode.get(code);
    }

    public int size() {
        return byCode.size() + (ofNulls == null ? 0 : 1);
    }

    /** In no order. */
    public List<Group> all() {
        List<Group> all = new ArrayList<>(size());
        for (var entry : byCode) {
            all.add(entry.value);
        }
        if (ofNulls != null) {
            all.add(ofNulls);
        }
        return all;
    }

    public void add(Group group) {
        if (group.isNull) {
            ofNulls = group;
        } else {
            byCode.put(group.code, group);
        }
        displace(group);
    }

    public void remove(Group group) {
        if (group.isNull) {
            ofNulls = null;
        } else {
            byCode.remove(group.code);
        }
        displace(group);
    }

    public void displace(Group group) {
        if (sorted == null || group.misplaced) {
            return;
        }
        group.misplaced = true;
        misplaced.add(group);
        // Groups that came and went would pile up if nobody reads.
        if (misplaced.size() > byCode.size() + 16) {
            sorted = null;
            misplaced.clear();
        }
    }

    /** The groups in order. Each that may have moved is passed to {@code prepare} before it is compared. */
    public synchronized List<Group> sorted(Consumer<Group> prepare, Comparator<Group> order) {
        if (sorted == null) {
            sorted = List.of();
            misplaced.addAll(all());
        }
        if (!misplaced.isEmpty()) {
            List<Group> settled = new ArrayList<>(sorted);
            settled.removeIf(group -> group.misplaced);
            misplaced.removeIf(group -> group.count == 0);
            misplaced.forEach(prepare);
            misplaced.sort(order);
            sorted = merge(settled, order);
            misplaced.clear();
        }
        return sorted;
    }

    private List<Group> merge(List<Group> settled, Comparator<Group> order) {
        List<Group> merged = new ArrayList<>(settled.size() + misplaced.size());
        int from = 0;
        for (Group group : misplaced) {
            int to = ChunkedList.firstFalse(from, settled.size(), i -> order.compare(settled.get(i), group) < 0);
            merged.addAll(settled.subList(from, to));
            merged.add(group);
            group.misplaced = false;
            from = to;
        }
        merged.addAll(settled.subList(from, settled.size()));
        return merged;
    }
}
