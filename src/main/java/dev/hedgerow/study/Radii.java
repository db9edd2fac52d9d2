package dev.hedgerow.study;

import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The full radius beside the tight one: as the costs grow, where options tie, and under each method and kind of error. */
final class Radii {
    /** Few, since the study resamples millions of times. The radius allows for their noise. */
    private static final int REPLICATES = 200;

    private Radii() {}

    static List<Scenario> all() {
        List<Scenario> all = new ArrayList<>();
        for (int costs : List.of(2, 9, 40, 100)) {
            CoverageDesign design = CoverageDesign.of(4 * costs + 20, costs);
            addBoth(all, costs + " costs", "", Method.DEFAULT, true, design, CoverageErrors.NORMAL);
        }
        CoverageDesign many = CoverageDesign.of(100, 20);
        CoverageDesign equal = equalOptions(10, 80, 1);
        addBoth(all, "the best of 10 equal options", "", Method.DEFAULT, true, equal, CoverageErrors.NORMAL);
        CoverageDesign worthless = equalOptions(20, 100, 0);
        addBoth(all, "any of 20 options, all worth 0", "", Method.DEFAULT, true, worthless, CoverageErrors.NORMAL);
        for (CoverageErrors errors : List.of(CoverageErrors.HEAVY_TAILED, CoverageErrors.UNEQUAL)) {
            for (Estimator estimator : Estimator.values()) {
                for (Method method : CoverageStudy.methods(estimator, 0)) {
                    boolean random = method.region() == RegionKind.BOOTSTRAP
                            || (method.region() == RegionKind.JACKKNIFE && estimator == Estimator.LAD);
                    String name = Words.of(estimator) + " "
                            + (method.scheme() == Scheme.PAIRS ? "pairs" : Words.of(method.region())) + ", ";
                    Method quick = method.toBuilder()
                            .replicates(random ? REPLICATES : null)
                            .build();
                    String kind = errors.label() + " errors";
                    addBoth(all, "10 equal options, " + kind, name, quick, errors.suit(method), equal, errors);
                    addBoth(all, "20 costs, " + kind, name, quick, errors.suit(method), many, errors);
                }
            }
        }
        return all;
    }

    /** Options of some worth share one unit. Those of none may each be taken or left, so that doing nothing is best. */
    private static CoverageDesign equalOptions(int count, int rows, double worth) {
        List<String> names = Promises.names(count);
        Stream<Variable> shares =
                names.stream().map(name -> Variable.named(name).between(0, 1));
        LinearProgram model = worth == 0
                ? new LinearProgram(Sense.MAXIMIZE, shares.toList(), List.of(), 0)
                : Promises.budget(Sense.MAXIMIZE, count, 1);
        return new CoverageDesign(
                rows, model, new Truth(model, names.stream().collect(Collectors.toMap(name -> name, name -> worth))));
    }

    private static void addBoth(
            List<Scenario> all,
            String world,
            String name,
            Method method,
            boolean sound,
            CoverageDesign design,
            CoverageErrors errors) {
        double[] truth = design.truth().costsOf(design.model().names());
        for (Radius radius : Radius.values()) {
            all.add(new Scenario(
                    world,
                    name + Words.of(radius),
                    sound,
                    random -> new Scenario.Trial(
                            Request.of(design.model(), design.draw(errors, random))
                                    .withMethod(method.toBuilder()
                                            .radius(radius)
                                            .seed(random.nextInt())
                                            .build()),
                            x -> Vectors.dot(truth, x),
                            design.truth().optimum(),
                            x -> true)));
        }
    }
}
