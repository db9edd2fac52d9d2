package dev.hedgerow.format;

import dev.hedgerow.job.Capacity;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.LadSolver;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.SearchKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request's {@code method} while it is read. */
final class MethodDraft {
    private static final List<String> FIELDS = List.of(
            "estimator",
            "region",
            "search",
            "outlook",
            "formulas",
            "confidence",
            "intercept",
            "scheme",
            "replicates",
            "ladSolver",
            "annealing",
            "seed");
    private static final List<String> ANNEALING = List.of(
            "steps",
            "acceptance",
            "threshold",
            "temperature",
            "cooling",
            "levels",
            "trials",
            "restarts",
            "damping",
            "weight");

    private final Method.Builder method = Method.builder();
    private boolean hasAnnealing;
    private Annealing.@Nullable Steps steps;
    private Annealing.@Nullable Acceptance acceptance;
    private @Nullable Double threshold;
    private @Nullable Double temperature;
    private @Nullable Double cooling;
    private @Nullable Integer levels;
    private @Nullable Integer trials;
    private @Nullable Integer restarts;
    private @Nullable Double damping;
    private @Nullable Double weight;

    void read(JsonInput in) {
        for (String field : in.fields(FIELDS)) {
            switch (field) {
                case "estimator" -> method.estimator(in.choice(Estimator.values()));
                case "region" -> method.region(in.choice(RegionKind.values()));
                case "search" -> method.search(in.choice(SearchKind.values()));
                case "outlook" -> method.outlook(in.choice(Outlook.values()));
                case "formulas" -> method.formulas(in.choice(Formulas.values()));
                case "confidence" -> method.confidence(in.number());
                case "intercept" -> method.intercept(in.bool());
                case "scheme" -> method.scheme(in.choice(Scheme.values()));
                case "replicates" -> {
                    Capacity.require((long) in.number(), Capacity.REPLICATES, in.path(), "replicates");
                    method.replicates(in.count());
                }
                case "ladSolver" -> method.ladSolver(in.choice(LadSolver.values()));
                case "annealing" -> readAnnealing(in);
                case "seed" -> method.seed(in.whole());
                default -> throw new AssertionError(field);
            }
        }
    }

    Method build() {
        if (hasAnnealing) {
            method.annealing(new Annealing(
                    steps, acceptance, threshold, temperature, cooling, levels, trials, restarts, damping, weight));
        }
        return method.build();
    }

    private void readAnnealing(JsonInput in) {
        hasAnnealing = true;
        for (String field : in.fields(ANNEALING)) {
            switch (field) {
                case "steps" -> steps = in.choice(Annealing.Steps.values());
                case "acceptance" -> acceptance = in.choice(Annealing.Acceptance.values());
                case "threshold" -> threshold = in.number();
                case "temperature" -> temperature = in.number();
                case "cooling" -> cooling = in.number();
                case "levels" -> levels = in.count();
                case "trials" -> trials = in.count();
                case "restarts" -> restarts = in.count();
                case "damping" -> damping = in.number();
                case "weight" -> weight = in.number();
                default -> throw new AssertionError(field);
            }
        }
    }
}
