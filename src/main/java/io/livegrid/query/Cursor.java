package io.livegrid.query;

import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.table.Column;
import io.livegrid.table.InvalidValueException;
import io.livegrid.table.Table;
import io.livegrid.table.TextList;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A keyset pagination cursor: the sort values of the row at the edge of a page, so that inserts and deletes do not
 * shift it. A table without a key can have duplicate rows, so its cursors hold a plain offset.
 *
 * @param values one for each sort key
 * @param backward whether the rows before these values are wanted, or those after
 */
public record Cursor(List<@Nullable Object> values, boolean backward) {

    public static String atOffset(Table table, List<SortKey> sort, long offset) {
        return pack(table, sort, List.of(Long.toString(offset)));
    }

    public String encode(Table table, List<SortKey> sort) {
        List<@Nullable String> fields = new ArrayList<>();
        fields.add(backward ? "<" : ">");
        for (int i = 0; i < sort.size(); i++) {
            Object value = values.get(i);
            fields.add(value == null ? null : Values.print(sort.get(i).column(), value));
        }
        return pack(table, sort, fields);
    }

    public static Window decode(String text, Table table, List<SortKey> sort, int limit) {
        try {
            List<@Nullable String> fields = unpack(text, table, sort);
            if (!table.hasKey()) {
                long offset = Long.parseLong(fields.getFirst());
                require(offset >= 0 && offset <= Query.GREATEST_OFFSET);
                return new Window(offset, limit, null);
            }
            require(fields.size() == sort.size() + 1);
            List<@Nullable Object> values = new ArrayList<>();
            for (int i = 0; i < sort.size(); i++) {
                Column column = sort.get(i).column();
                String field = fields.get(i + 1);
                require(field == null
                        || column.type() != Type.ENUM
                        || column.options().contains(field));
                values.add(Values.parseNullable(column, field));
            }
            return new Window(0, limit, new Cursor(values, "<".equals(fields.getFirst())));
        } catch (InvalidValueException | IllegalArgumentException e) {
            throw Problem.invalid(
                    Pointer.to("cursor"),
                    "This cursor is damaged, or belongs to another table or sort. Send next or previous as it came,"
                            + " with the same sort, or start again without a cursor.");
        }
    }

    private static String pack(Table table, List<SortKey> sort, List<? extends @Nullable String> fields) {
        String body = new TextList(new ArrayList<@Nullable String>(fields)).toString();
        byte[] bytes = (checksum(table, sort, body) + body).getBytes(StandardCharsets.UTF_8);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static List<@Nullable String> unpack(String text, Table table, List<SortKey> sort) {
        String packed = new String(Base64.getUrlDecoder().decode(text), StandardCharsets.UTF_8);
        String body = packed.substring(Math.max(0, packed.indexOf('{')));
        require(packed.equals(checksum(table, sort, body) + body) && Values.isStorable(body));
        List<@Nullable String> fields = TextList.parse(body).elements();
        require(!fields.isEmpty());
        return fields;
    }

    /**
     * Detects a damaged cursor or a changed sort. Cursors are not signed, as they grant nothing that a filter cannot.
     */
    private static String checksum(Table table, List<SortKey> sort, String body) {
        StringBuilder covered = new StringBuilder(table.name()).append(body);
        for (SortKey key : sort) {
            covered.append('\0')
                    .append(key.column().name())
                    .append(key.column().type().label());
            if (key instanceof SortKey.ByValue by) {
                covered.append(by.descending()).append(by.nullsFirst()).append(by.textOrder());
            } else if (key instanceof SortKey.Listed listed) {
                listed.values()
                        .forEach(value -> covered.append(value == null ? "" : Values.print(key.column(), value)));
            }
        }
        CRC32 checksum = new CRC32();
        checksum.update(covered.toString().getBytes(StandardCharsets.UTF_8));
        return Long.toString(checksum.getValue(), Character.MAX_RADIX);
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new InvalidValueException("a cursor");
        }
    }
}
