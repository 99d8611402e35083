package io.livegrid.oracle;

import java.util.Random;

/** Seeds and sizes of the random tests. {@code -Doracle.seed} repeats a run, or is {@code random} for a new one. */
public final class Seeds {
    private static final long USUAL = 20_260_104;

    private Seeds() {}

    public static long seed(String test) {
        String given = System.getProperty("oracle.seed", Long.toString(USUAL));
        long seed = given.equals("random") ? new Random().nextLong() : Long.parseLong(given);
        System.out.println(test + " runs with -Doracle.seed=" + seed);
        return seed;
    }

    public static int size(String property, int usual) {
        return Integer.getInteger("oracle." + property, usual);
    }
}
