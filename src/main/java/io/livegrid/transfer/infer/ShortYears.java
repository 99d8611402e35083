package io.livegrid.transfer.infer;

import java.util.IntSummaryStatistics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judges a column's dates with two-digit years: whether they are dates at all, and whether the year comes last. */
final class ShortYears {
    /** Written as only dates are. 1.2.10 and 10.15.07 are more often versions, and 24-12-31 may start with its year. */
    private static final Pattern USUAL =
            Pattern.compile("[0-9]{2}\\.(?:0[1-9]|1[0-2])\\.|[0-9]{1,2}/|[^:]*[A-Za-z]{3}");

    /** From 2010 to 2029, as is usual in Japan and Korea. */
    private static final Pattern YEAR_FIRST =
            Pattern.compile("([12][0-9])[-/.](?:0?[1-9]|1[0-2])[-/.](0[1-9]|[12][0-9]|3[01])");

    private final IntSummaryStatistics firsts = new IntSummaryStatistics();
    private final IntSummaryStatistics lasts = new IntSummaryStatistics();
    private long count;
    private boolean unusual;

    void observe(String date) {
        if (!DateOrder.hasShortYear(date)) {
            return;
        }
        count++;
        unusual = unusual || !USUAL.matcher(date).lookingAt();
        Matcher parts = YEAR_FIRST.matcher(date);
        if (parts.lookingAt()) {
            firsts.accept(Integer.parseInt(parts.group(1)));
            lasts.accept(Integer.parseInt(parts.group(2)));
        }
    }

    boolean any() {
        return count > 0;
    }

    /** Days vary more than years do, so a last number that varies more than the first is likely the day. */
    boolean areDoubtful() {
        return unusual || (fitYearFirst() && spread(lasts) > spread(firsts) + 1);
    }

    boolean fitYearFirst() {
        return any() && firsts.getCount() == count;
    }

    private static int spread(IntSummaryStatistics numbers) {
        return numbers.getMax() - numbers.getMin();
    }
}
