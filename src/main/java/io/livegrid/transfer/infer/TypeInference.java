package io.livegrid.transfer.infer;

import io.livegrid.table.Type;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.FileSource;
import io.livegrid.transfer.file.Notes;
import io.livegrid.transfer.file.Progress;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The first read of a file, which looks at every value so that no type is a guess from a sample. */
public final class TypeInference {
    public final FileSource source;
    public final List<ColumnProfile> profiles = new ArrayList<>();

    private final ImportOptions options;
    private long rows;
    private @Nullable FileRow previous;
    private List<ColumnProfile> evidence = profiles;

    public TypeInference(FileSource source, ImportOptions options, Notes notes, Progress progress) throws IOException {
        this.source = source;
        this.options = options;
        Long given = options.footer();
        long heldBack = given != null ? given : source.mayHaveFooter() ? Footer.MOST_ROWS : 0;
        Deque<FileRow> last = new ArrayDeque<>();
        source.read(row -> {
            last.add(row);
            if (last.size() > heldBack) {
                observe(last.remove());
                progress.checked(rows);
            }
        });
        grow(source.headers().size());
        Footer footer = new Footer(this, notes);
        while (given == null && !last.isEmpty() && (previous == null || !footer.is(List.copyOf(last), previous))) {
            observe(last.remove());
        }
    }

    private void observe(FileRow row) {
        grow(row.cells().size());
        for (int i = 0; i < row.cells().size(); i++) {
            Cell cell = row.get(i);
            if (cell != null) {
                profiles.get(i).observe(cell);
            }
        }
        previous = row;
        rows++;
    }

    /** Reads the rows again, without the footer. */
    public void read(Consumer<FileRow> sink) throws IOException {
        long[] left = {rows};
        source.read(row -> {
            if (left[0]-- > 0) {
                sink.accept(row);
            }
        });
    }

    public long rows() {
        return rows;
    }

    /** Whether a column of fractions is in quotes only because the file, like many a bank's, quotes all its numbers. */
    public boolean isQuotedAmounts(int column) {
        return source.isDelimited()
                && !source.mayBeAnExport()
                && options.allows(Guess.AMOUNTS)
                && profiles.get(column).type(false, notation(column).orElse(NumberNotation.POINT)) == Type.DECIMAL
                && profiles.stream().noneMatch(ColumnProfile::hasUnquotedNumbers);
    }

    /** Limits the columns that count as evidence when another column's convention is ambiguous. */
    public void useAsEvidence(Collection<Integer> columns) {
        evidence = columns.stream().map(profiles::get).toList();
    }

    /** How a column's numbers are written: by its own values, else by the file's other columns. */
    public Optional<NumberNotation> notation(int column) {
        ConventionCandidates<NumberNotation> numbers = profiles.get(column).numbers;
        return settle(numbers, profile -> profile.numbers).or(() -> {
            // With no evidence of a decimal comma anywhere in the file, 1.234 is a fraction. But Rp 15.000 is none.
            boolean plain = !source.suggestsDecimalComma()
                    && !profiles.get(column).amounts.isMoney()
                    && numbers.ambiguousValue()
                            .filter(text -> text.indexOf(',') < 0)
                            .isPresent();
            return plain && proven(profile -> profile.numbers).isEmpty()
                    ? Optional.of(NumberNotation.POINT)
                    : Optional.empty();
        });
    }

    public Optional<DateOrder> dateOrder(int column) {
        ConventionCandidates<DateOrder> dates = profiles.get(column).dates;
        // Where semicolons separate values and points the parts of a date, the day comes first.
        return settle(dates, profile -> profile.dates)
                .or(() -> dates.ambiguousValue()
                        .filter(text -> source.suggestsDecimalComma() && text.matches("[0-9]{2}\\..*"))
                        .map(text -> DateOrder.DMY));
    }

    private <T extends Convention> Optional<T> settle(
            ConventionCandidates<T> own, Function<ColumnProfile, ConventionCandidates<T>> kind) {
        if (own.ambiguousValue().isEmpty()) {
            return Optional.of(own.best());
        }
        List<T> elsewhere = proven(kind);
        return elsewhere.size() == 1 ? Optional.of(elsewhere.getFirst()) : Optional.empty();
    }

    private <T extends Convention> List<T> proven(Function<ColumnProfile, ConventionCandidates<T>> kind) {
        return evidence.stream()
                .filter(profile ->
                        profile.type(false, NumberNotation.POINT) != Type.TEXT && !profile.hasDoubtfulYears())
                .flatMap(profile -> kind.apply(profile).proven().stream())
                .distinct()
                .toList();
    }

    private void grow(int columns) {
        while (profiles.size() < columns) {
            profiles.add(new ColumnProfile(options, source.mayBeAnExport()));
        }
    }
}
