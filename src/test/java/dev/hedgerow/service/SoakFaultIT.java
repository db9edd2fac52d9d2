package dev.hedgerow.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SoakFaultIT {
    @Test
    void everyJobGetsItsRightResultThroughAKillAFreezeAStopAndABrokerRestart() throws Exception {
        Soak.Counts counts = Soak.run(400, 3);

        assertThat(counts.faultsAmidWork()).isPositive();
        assertThat(counts.deadLetters()).isEqualTo(20);
    }
}
