package io.livegrid.transfer.read;

import io.livegrid.problem.Problem;
import io.livegrid.transfer.file.FileRow;
import io.livegrid.transfer.infer.ImportOptions;
import io.livegrid.transfer.infer.NumberNotation;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How delimited text is written. Each candidate is tried on the start of the file, and the most standard wins a tie.
 *
 * @param padded whether blanks stand between delimiters and quotes, as in {@code a, "b"}. That takes a slower parser
 */
record CsvDialect(char delimiter, char quote, boolean backslash, boolean padded) {
    /** Where several fit, the earlier wins: a comma turns up inside values far more often than the others do. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

    private static final int SAMPLE_ROWS = 200;
    /** As R's write.table writes a header. */
    private static final Pattern QUOTED_WITH_SPACES = Pattern.compile("\"[^\"]*+\"(?: \"[^\"]*+\")++");

    /**
     * @param fit how even the first rows are, from 0 to 1
     * @param faultLine the last line that was read before an error, or the largest long if there was none
     */
    private record Trial(CsvDialect dialect, double fit, long faultLine) {}

    static CsvDialect detect(String head, @Nullable Character given, ImportOptions options) {
        String first = head.lines().findFirst().orElse("");
        Character fixed = given == null && QUOTED_WITH_SPACES.matcher(first).matches() ? Character.valueOf(' ') : given;
        Trial best = bestQuoting(head, fixed != null ? fixed : ',', options);
        if (fixed != null) {
            return best.dialect();
        }
        Trial comma = best;
        for (char delimiter : DELIMITERS.subList(0, DELIMITERS.indexOf(','))) {
            Trial trial = head.indexOf(delimiter) < 0 ? comma : bestQuoting(head, delimiter, options);
            boolean wins = best.equals(comma) ? trial.fit() >= best.fit() : trial.fit() > best.fit();
            best = trial.fit() > 0 && wins ? trial : best;
        }
        // A single column of numbers with decimal commas would look comma-delimited.
        boolean onlyNumbers = head.lines()
                .skip(1)
                .limit(SAMPLE_ROWS)
                .allMatch(line -> line.isBlank() || NumberNotation.COMMA.read(line.strip()) != null);
        return onlyNumbers && !first.matches("(?s).*[,;|\t].*") && head.indexOf(',') >= 0
                ? bestQuoting(head, ';', options).dialect()
                : best.dialect();
    }

    private static Trial bestQuoting(String head, char delimiter, ImportOptions options) {
        String between = Pattern.quote(String.valueOf(delimiter));
        boolean singleHeader = Pattern.compile("'[^'\r\n]*+'(?:" + between + " ?'[^'\r\n]*+')++[\r\n]")
                .matcher(head)
                .lookingAt();
        boolean single = options.quote() == null ? singleHeader : options.quote() == ImportOptions.Quote.SINGLE;
        Trial best = bestEscape(head, delimiter, single ? '\'' : '"', options);
        if (options.quote() == null
                && !single
                && delimiter != '\''
                && best.fit() < 1
                && hasSingleQuotedField(head, between)) {
            Trial other = bestEscape(head, delimiter, '\'', options);
            return other.fit() == 1 && other.faultLine() >= best.faultLine() ? other : best;
        }
        return best;
    }

    private static boolean hasSingleQuotedField(String head, String between) {
        return Pattern.compile("(?m)(?:^|%1$s) ?'(?:[^'\\\\]++|''|\\\\.)*+' ?(?:%1$s|$)".formatted(between))
                .matcher(head)
                .find();
    }

    private static Trial bestEscape(String head, char delimiter, char quote, ImportOptions options) {
        String between = Pattern.quote(String.valueOf(delimiter));
        boolean padded = delimiter != ' '
                && Pattern.compile("%1$s +%2$s(?:[^%2$s]++|%2$s%2$s)*+%2$s *(%1$s|\r|\n|$)".formatted(between, quote))
                        .matcher(head)
                        .find();
        boolean backslash = options.escape() == ImportOptions.Escape.BACKSLASH;
        Trial best = new CsvDialect(delimiter, quote, backslash, padded).tryOn(head);
        List<CsvDialect> others = new ArrayList<>();
        if (options.escape() == null && (head.contains("\\" + quote) || head.contains("\\" + delimiter))) {
            others.add(new CsvDialect(delimiter, quote, true, padded));
        }
        if (!padded && delimiter != ' ' && (head.contains(quote + " ") || head.contains("\n " + quote))) {
            others.add(new CsvDialect(delimiter, quote, backslash, true));
        }
        for (CsvDialect other : others) {
            if (best.faultLine() < Long.MAX_VALUE || best.fit() < 1) {
                Trial trial = other.tryOn(head);
                boolean evener = trial.faultLine() == best.faultLine() && trial.fit() == 1 && best.fit() < 1;
                best = trial.faultLine() > best.faultLine() || evener ? trial : best;
            }
        }
        return best;
    }

    private Trial tryOn(String head) {
        List<Integer> widths = new ArrayList<>();
        long[] line = {0};
        try (Stream<FileRow> rows = CsvParser.rows(new StringReader(head), this)) {
            rows.forEach(row -> {
                line[0] = row.line();
                boolean comment = widths.isEmpty() && row.text(0).startsWith("# ");
                if (row.width() > 0 && !comment && widths.size() < SAMPLE_ROWS) {
                    widths.add(row.cells().size());
                }
            });
            line[0] = Long.MAX_VALUE;
        } catch (Problem cutOrMisread) {
            if (widths.size() < SAMPLE_ROWS) {
                widths.add(0);
            }
        }
        return new Trial(this, fit(widths), line[0]);
    }

    /** The share of rows that have the commonest number of fields, if that is more than one. Short rows count half. */
    private static double fit(List<Integer> widths) {
        int header = widths.stream().filter(width -> width > 1).findFirst().orElse(0);
        int commonest = widths.stream()
                .filter(width -> width > 1)
                .max(Comparator.comparingInt(width -> Collections.frequency(widths, width)))
                .orElse(0);
        if (commonest == 0 || (widths.getFirst() == 1 && Collections.frequency(widths, 1) * 2 > widths.size() + 2)) {
            return 0;
        }
        double fit = widths.stream()
                .mapToDouble(width -> width == commonest || width == header ? 1 : width > 1 && width < header ? 0.5 : 0)
                .average()
                .orElse(0);
        return widths.getFirst() > 1 || Collections.frequency(widths, commonest) > 1 ? fit : 0;
    }
}
