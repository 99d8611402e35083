package io.livegrid.limits;

import java.time.Duration;

/**
 * What one request may ask for. Anything larger is refused before work starts.
 *
 * @param rows rows in one REST answer
 * @param liveRows rows in one live window
 * @param listValues values in one list, such as the operand of {@code in}
 * @param searchLength characters of one search
 * @param selectedIds ids in one selection
 * @param subscriptions open subscriptions on one socket
 * @param jsonBytes size of a request body or a socket message
 * @param sqlTime how long one SQL statement may run
 * @param countTime how long an exact count may take before the planner's figure stands in
 */
public record Limits(
        int rows,
        int liveRows,
        int filterNodes,
        int filterDepth,
        int listValues,
        int searchLength,
        int sortColumns,
        int groupColumns,
        int selectedIds,
        int subscriptions,
        int jsonBytes,
        int urlBytes,
        long uploadBytes,
        Duration sqlTime,
        Duration countTime,
        Capacity capacity) {

    public static final Limits DEFAULTS = new Limits(
            10_000,
            1_000,
            1_000,
            32,
            10_000,
            2_000,
            8,
            8,
            100_000,
            64,
            10 << 20,
            64 << 10,
            2L << 30,
            Duration.ofSeconds(30),
            Duration.ofSeconds(2),
            Capacity.DEFAULTS);
}
