package io.livegrid.live;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FrameBudgetTest {
    @Test
    void windowsTakeTurnsAndAQuietSpellSavesNothingUp() {
        FrameBudget budget = new FrameBudget(2, 0);
        assertThat(budget.spend(3_200, 0, 0)).isEqualTo(MILLISECONDS.toNanos(100));
        assertThat(budget.spend(1_600, 0, MILLISECONDS.toNanos(10))).isEqualTo(MILLISECONDS.toNanos(150));
        assertThat(budget.spend(3_200, 0, MILLISECONDS.toNanos(5_000))).isEqualTo(MILLISECONDS.toNanos(5_100));
    }

    @Test
    void aCrowdThatJoinsOneWindowRunsUpNoDebt() {
        FrameBudget budget = new FrameBudget(2, 0);
        long turn = 0;
        for (int members = 1; members <= 3_200; members++) {
            turn = budget.spend(members, turn, MILLISECONDS.toNanos(members));
        }
        assertThat(turn).isLessThanOrEqualTo(MILLISECONDS.toNanos(3_300));
    }
}
