package io.livegrid.transfer;

/** About the text that {@link DateOrder#read} gives. */
final class Moments {
    private Moments() {}

    static boolean hasOffset(String moment) {
        int clock = moment.indexOf(':');
        return clock > 0 && (moment.endsWith("Z") || moment.indexOf('+', clock) > 0 || moment.indexOf('-', clock) > 0);
    }
}
