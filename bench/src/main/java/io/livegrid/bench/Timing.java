package io.livegrid.bench;

import java.util.Arrays;

/** Clocks and checks. */
final class Timing {
    interface Repeat {
        void run(int round) throws Exception;
    }

    private Timing() {}

    static double millis(Repeat work, int round) throws Exception {
        long start = System.nanoTime();
        work.run(round);
        return (System.nanoTime() - start) / 1e6;
    }

    /** The median of rounds 0 and up. Warming comes first, with rounds of its own, so that no round is cached. */
    static double median(int warming, int rounds, Repeat work) throws Exception {
        for (int round = 0; round < warming; round++) {
            work.run(rounds + round);
        }
        double[] times = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            times[round] = millis(work, round);
        }
        return percentile(times, 50);
    }

    static double percentile(double[] values, double percent) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) Math.min(sorted.length - 1, sorted.length * percent / 100)];
    }

    static void same(Object expected, Object actual, String what) {
        if (!expected.equals(actual)) {
            throw new IllegalStateException(what + " is wrong: expected " + expected + " but got " + actual);
        }
    }
}
