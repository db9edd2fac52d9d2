package dev.hedgerow.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The optimistic search with integers. An integer program for each annealing trial would be too slow, so the walk goes
 * over the relaxation, and integer climbs start from where it began and from the best that it saw.
 */
final class IntegerClimb implements Strategy {
    private final Prober relaxation;
    private final Prober whole;
    private final Climb climb;
    private final Set<List<Double>> starts = new HashSet<>();
    private double @Nullable [] first;
    private @Nullable ValuedPlan highest;

    IntegerClimb(Prober relaxation, Prober whole) {
        this.relaxation = relaxation;
        this.whole = whole;
        this.climb = new Climb(whole);
    }

    @Override
    public double probe(double[] z) {
        Prober.Probe probe = relaxation.at(z);
        if (probe.ray()) {
            throw whole.unbounded(probe.priced().x());
        }
        if (first == null) {
            first = z;
        }
        if (highest == null || probe.priced().atBest() > highest.atBest()) {
            highest = probe.priced();
        }
        return probe.value();
    }

    @Override
    public void polish() {
        if (first != null && highest != null) {
            for (double[] z : List.of(first, whole.problem().region().extreme(highest.exposure()))) {
                if (starts.add(Arrays.stream(z).boxed().toList())) {
                    climb.probe(z);
                    climb.polish();
                }
            }
        }
        first = null;
        highest = null;
    }

    @Override
    public void run() {
        climb.run();
    }
}
