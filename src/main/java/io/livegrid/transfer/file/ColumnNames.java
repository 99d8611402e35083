package io.livegrid.transfer.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.table.Values;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Makes column and table names that are unique, and short enough that PostgreSQL does not truncate them. */
public final class ColumnNames {
    private static final int MOST_BYTES = 63;
    private static final Set<String> RESERVED = Set.of("tableoid", "xmin", "cmin", "xmax", "cmax", "ctid");

    private ColumnNames() {}

    /** A file's name without its extension, and without that of gzip or zip. */
    public static String ofTable(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.(gz|zip)$", "");
        return cut(clean(name.replaceFirst("(?<=.)\\.[A-Za-z]{1,6}$", "")), 0);
    }

    /** The name for one of several sheets. A long name loses the end of the file's part, so that sheets stay apart. */
    public static String ofSheet(String table, String sheet) {
        String suffix = cut("_" + clean(sheet), 1);
        return cut(table, suffix.getBytes(UTF_8).length) + suffix;
    }

    public static boolean fits(String name) {
        return !name.isBlank() && Values.isStorable(name) && name.getBytes(UTF_8).length <= MOST_BYTES;
    }

    /**
     * A column name for each header. Headers that are valid as they are take precedence over those that were changed.
     */
    public static List<String> ofColumns(List<String> headers) {
        Set<String> taken = new HashSet<>(RESERVED);
        List<String> names = new ArrayList<>();
        headers.forEach(header -> names.add(fits(clean(header)) && taken.add(clean(header)) ? clean(header) : ""));
        for (int i = 0; i < names.size(); i++) {
            String base = clean(headers.get(i)).isEmpty() ? "column_" + (i + 1) : clean(headers.get(i));
            for (int copy = 1; names.get(i).isEmpty(); copy++) {
                String suffix = copy == 1 ? "" : "_" + copy;
                String name = cut(base, suffix.length()) + suffix;
                names.set(i, taken.add(name) ? name : "");
            }
        }
        return names;
    }

    /** Finds the exact name, or else the only one that differs just in case, spacing or underscores. */
    public static Optional<String> match(String typed, Collection<String> names) {
        List<String> alike =
                names.stream().filter(name -> loose(name).equals(loose(typed))).toList();
        return names.contains(typed)
                ? Optional.of(typed)
                : alike.size() == 1 ? Optional.of(alike.getFirst()) : Optional.empty();
    }

    private static String loose(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_]+", " ")
                .strip();
    }

    private static String clean(String header) {
        return Cell.trim(header.replaceAll("[\\x00\\p{Cs}]", ""));
    }

    private static String cut(String name, int spare) {
        CharBuffer chars = CharBuffer.wrap(name);
        UTF_8.newEncoder().encode(chars, ByteBuffer.allocate(MOST_BYTES - spare), true);
        return name.substring(0, chars.position()).stripTrailing();
    }
}
