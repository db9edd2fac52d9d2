package dev.hedgerow.solve;

import dev.hedgerow.evidence.RowFit;
import dev.hedgerow.evidence.SmoothRow;
import dev.hedgerow.evidence.SteepGap;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Warning;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a smooth guarantee in doubt where a jump within a {@link SteepGap} would break it. */
final class Jumps {
    private static final String CODE = "possible_jump";

    private Jumps() {}

    /** @param worstSide 1 if a higher outcome is worse, and -1 if a lower one is */
    static void checkObjective(RowFit fit, double[] x, @Nullable BaselinePlan baseline, int worstSide, Job job) {
        if (baseline == null) {
            beyondBand(fit, x, worstSide).forEach(gap -> job.warn(CODE, gap.facts("plan")));
            return;
        }
        // An amount that stays as it is adds nothing to the gain.
        Predicate<SteepGap> moves = gap -> x[gap.place()] != baseline.x()[gap.place()];
        beyondBand(fit, x, worstSide).filter(moves).forEach(gap -> job.warn(CODE, gap.facts("plan")));
        beyondBand(fit, baseline.x(), -worstSide).filter(moves).forEach(gap -> job.warn(CODE, gap.facts("baseline")));
    }

    static void checkConstraint(PosedConstraint constraint, double[] x, Job job) {
        double known = constraint.known().activity(x);
        SteepGap.around(constraint.source().fit(), x).stream()
                .filter(gap -> Arrays.stream(constraint.sides())
                        .anyMatch(side -> side * (known + gap.extreme(side) - constraint.limit(side)) > 0))
                .forEach(gap -> job.warn(Warning.of(CODE, gap.facts("plan"))
                        .concerning(constraint.source().name())));
    }

    private static Stream<SteepGap> beyondBand(RowFit fit, double[] x, int side) {
        SmoothRow curve = fit.curve();
        if (curve == null) {
            return Stream.empty();
        }
        double worst = curve.at(x).extreme(side);
        return SteepGap.around(fit, x).stream().filter(gap -> side * (gap.extreme(side) - worst) > 0);
    }
}
