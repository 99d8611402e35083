package io.livegrid.transfer.infer;

import io.livegrid.table.Type;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The first read of a file, which looks at every value so that no type is a guess from a sample. */
public final class TypeInference {
    public final FileSource source;
    public final List<ColumnProfile> profiles = new ArrayList<>();

    private final ImportOptions options;
    private long rows;
    private List<ColumnProfile> heeded = profiles;

    public TypeInference(FileSource source, ImportOptions options, Progress progress) throws IOException {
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

    public long rows() {
        return rows;
    }

    /** Says which columns may settle a doubt about another. */
    public void heedOnly(Collection<Integer> columns) {
        heeded = columns.stream().map(profiles::get).toList();
    }

    /** How a column's numbers are written: by its own values, else by the file's other columns. */
    public Optional<NumberNotation> notation(int column) {
        ConventionCandidates<NumberNotation> numbers = profiles.get(column).numbers;
        return settle(numbers, profile -> profile.numbers).or(() -> {
            // Short of any sign of the comma's world, 1.234 is what it says.
            boolean plain = !source.suggestsDecimalComma()
                    && numbers.dispute().filter(text -> text.indexOf(',') < 0).isPresent();
            return plain && proven(profile -> profile.numbers).isEmpty()
                    ? Optional.of(NumberNotation.POINT)
                    : Optional.empty();
        });
    }

    public Optional<DateOrder> dateOrder(int column) {
        return settle(profiles.get(column).dates, profile -> profile.dates);
    }

    private <T extends Convention> Optional<T> settle(
            ConventionCandidates<T> own, Function<ColumnProfile, ConventionCandidates<T>> kind) {
        if (own.dispute().isEmpty()) {
            return Optional.of(own.best());
        }
        List<T> elsewhere = proven(kind);
        return elsewhere.size() == 1 ? Optional.of(elsewhere.get(0)) : Optional.empty();
    }

    private <T extends Convention> List<T> proven(Function<ColumnProfile, ConventionCandidates<T>> kind) {
        return heeded.stream()
                .filter(profile -> profile.type(false, NumberNotation.POINT) != Type.TEXT && !profile.hasShortYears())
                .flatMap(profile -> kind.apply(profile).proven().stream())
                .distinct()
                .toList();
    }

    private void grow(int columns) {
        while (profiles.size() < columns) {
            profiles.add(new ColumnProfile(options));
        }
    }
}
