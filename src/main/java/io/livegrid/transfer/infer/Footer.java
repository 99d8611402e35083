package io.livegrid.transfer.infer;

import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.Cell;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.file.Notes;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells totals, closing balances and remarks at the end of a file from its data. */
public final class Footer {
    /** How many of the last rows are looked at. */
    static final int MOST_ROWS = 5;

    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL;
    private static final Pattern TOTAL = Pattern.compile(
            "(?:(?:grand|overall|sub|gran) ?-?)?(?:total(?:s|e|t|es|en|i)?|totaux|totaal|eindtotaal|sum|summe|summen"
                    + "|summa|suma|somme|soma|somma|gesamt\\p{L}*|insgesamt|endsumme|ergebnis|razem|ogółem|celkem|spolu"
                    + "|összesen|yhteensä|i alt|ukupno|skupaj|(?:genel )?toplam|jumlah|итого|всего|разом|общо|σύνολο"
                    + "|المجموع|الإجمالي|סה\"כ|合計|合计|总计|總計|総計|합계|총계|कुल|รวม|tổng)(?:\\P{L}.{0,40})?|all",
            FLAGS);
    private static final Pattern BALANCE =
            Pattern.compile(".{0,20}(?:(?:balance|saldo|solde|kontostand|остаток)(?!\\p{L})|残高).{0,30}", FLAGS);

    private final TypeInference above;
    private final Notes notes;

    /** {@code above} has seen the rows before the one that is asked about. */
    Footer(TypeInference above, Notes notes) {
        this.above = above;
        this.notes = notes;
    }

    public static boolean isLabel(String text) {
        return TOTAL.matcher(text).matches();
    }

    /** Whether these, the file's last rows, are all no data. */
    boolean is(List<FileRow> rest, FileRow previous) throws IOException {
        FileRow row = rest.getFirst();
        if (above.source.headers().size() < 2
                || !rest.stream().skip(1).allMatch(later -> later.filled() == 1 || isSummary(later))) {
            return false;
        }
        String label = label(row);
        boolean labelled = isLabel(label);
        int column = IntStream.range(0, row.width())
                .filter(row::isFilled)
                .findFirst()
                .orElse(0);
        boolean misfit = column < above.profiles.size()
                && above.profiles.get(column).isTyped()
                && !ColumnProfile.looksTyped(label);
        boolean sentence = row.filled() == 1 && label.matches("(?s).*\\p{L}.* .*");
        boolean unlabelled = !row.isFilled(0) && isAlwaysFilled(0) && above.rows() > 1 && hasOnlyNumbers(row);
        if ((labelled || unlabelled) && addsUp(row)) {
            note(rest, "holds totals");
            return true;
        }
        boolean remark = BALANCE.matcher(label).matches() || (sentence && label.matches("(?s).*(:| .* ).*"));
        // Two words alone may be a value, such as a postcode.
        boolean noData = row.isApartFrom(previous)
                ? remark || (misfit && (sentence || labelled))
                : misfit && (remark || labelled);
        if (leavesGaps(row) && noData) {
            note(rest, "is no data: " + Problem.quote(label));
            return true;
        }
        if (labelled) {
            notes.add(above.source.place(row.line()) + " starts with " + Problem.quote(label)
                    + ", but was kept, since it does not hold the sums of the rows above. To leave it out, give footer="
                    + rest.size() + ".");
        }
        return false;
    }

    private void note(List<FileRow> rest, String what) {
        notes.add(above.source.place(rest.getFirst().line()) + " " + what + ". It was left out"
                + (rest.size() > 1 ? ", with the rows below" : "") + ". If that is wrong, give footer=0.");
    }

    private boolean isSummary(FileRow row) {
        return isLabel(label(row)) || BALANCE.matcher(label(row)).matches();
    }

    /** The first value, unless an export has marked it as data. */
    private String label(FileRow row) {
        return row.cells().stream()
                .filter(Objects::nonNull)
                .filter(cell -> !cell.trimmed().isEmpty())
                .findFirst()
                .filter(cell -> !above.source.mayBeAnExport() || cell.kind() == Cell.Kind.BARE)
                .map(Cell::trimmed)
                .orElse("");
    }

    private boolean isAlwaysFilled(int column) {
        return above.profiles.get(column).values() == above.rows();
    }

    private boolean leavesGaps(FileRow row) {
        return IntStream.range(0, above.profiles.size()).anyMatch(i -> !row.isFilled(i) && isAlwaysFilled(i));
    }

    private boolean hasOnlyNumbers(FileRow row) {
        return IntStream.range(0, row.width()).allMatch(i -> !row.isFilled(i) || number(row, i) != null);
    }

    /** Reads the file once more, which only a file with a likely row of totals pays for. */
    private boolean addsUp(FileRow totals) throws IOException {
        List<Sum> sums = new ArrayList<>();
        for (int i = 0; i < Math.min(totals.width(), above.profiles.size()); i++) {
            BigDecimal claimed = number(totals, i);
            if (claimed != null) {
                sums.add(new Sum(i, claimed));
            }
        }
        if (sums.isEmpty()) {
            return false;
        }
        above.read(row -> sums.forEach(sum -> sum.add(number(row, sum.column))));
        long right = sums.stream()
                .filter(sum -> sum.isRight() && sum.claimed.signum() != 0)
                .count();
        long wrong =
                sums.stream().filter(sum -> !sum.isRight() && !sum.isMean()).count();
        // One column can add up by chance, as 1, 2 and 3 do.
        return right > wrong || (right > 0 && leavesGaps(totals) && isLabel(label(totals)));
    }

    private @Nullable BigDecimal number(FileRow row, int column) {
        Cell cell = row.get(column);
        if (cell == null || column >= above.profiles.size()) {
            return null;
        }
        NumberNotation notation = cell.isUntyped()
                ? above.notation(column)
                        .orElse(above.profiles.get(column).numbers.best())
                : NumberNotation.POINT;
        String number = cell.kind() == Cell.Kind.NUMBER ? cell.text() : notation.readAmount(cell.trimmed());
        if (number == null
                && cell.isUntyped()
                && above.profiles.get(column).numbers.proven().isEmpty()) {
            number = NumberNotation.COMMA.readAmount(cell.trimmed());
        }
        return number == null || NumberNotation.isNotFinite(number) ? null : new BigDecimal(number);
    }

    private static final class Sum {
        private static final double FLOAT_NOISE = 1e-12;

        private final int column;
        private final BigDecimal claimed;
        private BigDecimal sum = BigDecimal.ZERO;
        private long count;

        Sum(int column, BigDecimal claimed) {
            this.column = column;
            this.claimed = claimed;
        }

        void add(@Nullable BigDecimal value) {
            if (value != null) {
                sum = sum.add(value, MathContext.DECIMAL128);
                count++;
            }
        }

        /** A spreadsheet adds exact values and saves rounded ones, so the last decimal may differ. */
        boolean isRight() {
            double rounding = claimed.scale() > 0 ? claimed.ulp().doubleValue() * Math.sqrt((double) count) * 0.75 : 0;
            return sum.subtract(claimed).abs().doubleValue()
                    <= rounding + claimed.abs().doubleValue() * FLOAT_NOISE;
        }

        boolean isMean() {
            return Math.abs(sum.doubleValue() / (double) count - claimed.doubleValue())
                    < claimed.ulp().doubleValue() / 2;
        }
    }
}
