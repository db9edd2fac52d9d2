package dev.hedgerow.solve;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.region.Norm;
import dev.hedgerow.region.RegionFamily;
import dev.hedgerow.search.Search;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says where the tight radius applies. */
public final class TightRadius {
    private TightRadius() {}

    /** What keeps a request to the full radius, if anything does. A table of few samples may yet turn out to give a box. */
    public static Optional<String> obstacle(Request request, Method used) {
        return Stream.of(
                        request.estimatedConstraints().isEmpty() ? null : "with estimated constraints",
                        request.evidence() != null ? null : "where nothing is estimated",
                        !request.model().hasIntegers() ? null : "with integers")
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> obstacle(used));
    }

    /** The same for the settings alone. */
    static Optional<String> obstacle(Method used) {
        return Stream.of(
                        used.shape() == Shape.LINEAR ? null : "to a smooth fit",
                        used.outlook() == Outlook.PESSIMISTIC ? null : "to the optimistic outlook",
                        used.formulas() == Formulas.CALIBRATED ? null : "to the published formulas",
                        // In simulation its promise held in only 94% of runs.
                        used.estimator() == Estimator.LS || used.region() != RegionKind.F
                                ? null
                                : "to lad with region f; try `region: bootstrap`",
                        used.target() != Target.NEXT ? null : "to the target next")
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Null for the full radius, with a warning if the tight one was asked for. */
    static Search.@Nullable Radii radii(Request request, Method used, @Nullable RegionFamily regions, Job job) {
        if (request.method().radius() == Radius.FULL) {
            return null;
        }
        Optional<String> obstacle = obstacle(request, used);
        if (obstacle.isEmpty() && regions != null && regions.unit().norm() == Norm.EUCLIDEAN) {
            return new Search.Radii(directions -> regions.at(used.confidence(), directions), regions.directions());
        }
        job.warn(
                "unused_setting",
                "The full radius was kept: the tight one does not apply " + obstacle.orElse("to a box") + ".");
        return null;
    }
}
