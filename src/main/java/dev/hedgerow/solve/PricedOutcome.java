package dev.hedgerow.solve;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Baseline;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Region;
import dev.hedgerow.region.RegionFamily;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A variable that stands for the outcome, as yield does in "4.5 yield - 0.6 N". Its cost is what a unit of the outcome is
 * worth, and the amounts keep their stated costs.
 *
 * @param place its place in the model
 */
record PricedOutcome(String name, int place, double price) {
    private static final String PATH = "/observations/response";

    /** Null unless the objective's response names a variable. */
    static @Nullable PricedOutcome of(Request request) {
        if (!(request.evidence() instanceof Observations table) || table.response() == null) {
            return null;
        }
        String name = table.response();
        int place = request.model().names().indexOf(name);
        if (place < 0) {
            return null;
        }
        Variable outcome = request.model().variables().get(place);
        require(
                outcome.knownCost() != 0,
                name,
                "its cost must be what a unit of it is worth, and the model gives it none");
        require(
                !outcome.integer()
                        && Double.isInfinite(outcome.upper())
                        && (outcome.lower() == 0 || Double.isInfinite(outcome.lower())),
                name,
                "it can have no bounds and be no integer. To guarantee a limit on it, give its table in `estimatedConstraints`");
        for (Constraint row : request.model().constraints()) {
            require(
                    IntStream.range(0, row.size())
                            .noneMatch(term -> row.column(term) == place && row.coefficient(term) != 0),
                    name,
                    "it may stand only in the objective, and not in " + Words.quote(row.name())
                            + ". To guarantee a limit on it, write that constraint in the amounts, and give its table in `estimatedConstraints`");
        }
        require(
                Collections.disjoint(table.known(), table.columns()),
                name,
                "every amount keeps its stated cost already. Leave `known` out, or remove the column of an amount that has no effect");
        return new PricedOutcome(name, place, outcome.knownCost());
    }

    /** The request as the fits see it: the variable is held at zero under a name that no column has, and the whole outcome counts. */
    Request setAside(Request request) {
        List<Variable> variables = new ArrayList<>(request.model().variables());
        variables.set(place, Formulation.helperAt(place, 0, 0, 0));
        Method method = request.method();
        Baseline baseline = request.baseline();
        if (baseline != null && baseline.amounts().containsKey(name)) {
            Map<String, Double> amounts = new LinkedHashMap<>(baseline.amounts());
            amounts.remove(name);
            baseline = Baseline.of(amounts);
        }
        return request.withModel(request.model().over(variables))
                .withBaseline(baseline)
                .withMethod(
                        method.target() == Target.NEXT
                                ? method
                                : method.toBuilder().target(Target.TOTAL).build());
    }

    /** The regions of the objective's coefficients: the price times the outcome's, plus the amounts' own costs. */
    RegionFamily valued(RegionFamily outcome, int[] places, LinearProgram model) {
        Region unit = outcome.unit();
        double[] centre = Vectors.times(price, unit.center());
        Vectors.add(centre, 1, Vectors.pick(model.costs(), places), 0, places.length);
        return new RegionFamily(unit.movedTo(centre, Math.abs(price)), outcome.directions(), outcome.sizing());
    }

    private static void require(boolean holds, String name, String rule) {
        if (!holds) {
            throw new Rejection(
                    ErrorCode.INVALID_OBSERVATIONS,
                    PATH,
                    "The variable " + Words.quote(name) + " stands for the outcome, so " + rule + ".");
        }
    }
}
