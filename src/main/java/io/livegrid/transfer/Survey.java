package io.livegrid.transfer;

import io.livegrid.table.Type;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The first read of a file, which looks at every value so that no type is a guess from a sample. */
final class Survey {
    final Source source;
    final List<Profile> profiles = new ArrayList<>();

    private final ImportOptions options;
    private long rows;
    private List<Profile> heeded = profiles;

    Survey(Source source, ImportOptions options, Progress progress) throws IOException {
        this.source = source;
        this.options = options;
        source.read(row -> {
            grow(row.cells().size());
            for (int i = 0; i < row.cells().size(); i++) {
                Cell cell = row.get(i);
                if (cell != null) {
                    profiles.get(i).observe(cell);
                }
            }
            progress.checked(++rows);
        });
        grow(source.headers().size());
    }

    long rows() {
        return rows;
    }

    /** Says which columns may settle a doubt about another. */
    void heedOnly(Collection<Integer> columns) {
        heeded = columns.stream().map(profiles::get).toList();
    }

    /** How a column's numbers are written: by its own values, else by the file's other columns. */
    Optional<Notation> notation(int column) {
        Rivals<Notation> numbers = profiles.get(column).numbers;
        return settle(numbers, profile -> profile.numbers).or(() -> {
            // Short of any sign of the comma's world, 1.234 is what it says.
            boolean plain = !source.suggestsDecimalComma()
                    && numbers.dispute().filter(text -> text.indexOf(',') < 0).isPresent();
            return plain && proven(profile -> profile.numbers).isEmpty()
                    ? Optional.of(Notation.POINT)
                    : Optional.empty();
        });
    }

    Optional<DateOrder> dateOrder(int column) {
        return settle(profiles.get(column).dates, profile -> profile.dates);
    }

    private <T extends Spelled> Optional<T> settle(Rivals<T> own, Function<Profile, Rivals<T>> kind) {
        if (own.dispute().isEmpty()) {
            return Optional.of(own.best());
        }
        List<T> elsewhere = proven(kind);
        return elsewhere.size() == 1 ? Optional.of(elsewhere.get(0)) : Optional.empty();
    }

    private <T extends Spelled> List<T> proven(Function<Profile, Rivals<T>> kind) {
        return heeded.stream()
                .filter(profile -> profile.type(false, Notation.POINT) != Type.TEXT && !profile.hasShortYears())
                .flatMap(profile -> kind.apply(profile).proven().stream())
                .distinct()
                .toList();
    }

    private void grow(int columns) {
        while (profiles.size() < columns) {
            profiles.add(new Profile(options));
        }
    }
}
