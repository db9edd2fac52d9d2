package dev.hedgerow.evidence;

import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Relocation;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Quantiles;
import dev.hedgerow.region.Region;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A linear function of the model's variables, some of whose coefficients evidence will give.
 *
 * @param variables each with the coefficient that the model states as its cost
 * @param outcome the column that holds the row's value, if the table names none and has several to spare
 */
public record LinearRow(List<Variable> variables, String outcome, Use use) {
    /** What the row is for, which decides whether its fixed part counts. */
    public enum Use {
        /** An objective: it counts if the target says so. */
        VALUE,
        /** An objective less its baseline: it cancels. */
        GAIN,
        /** A constraint: it always counts. */
        LIMIT
    }

    public static LinearRow objective(LinearProgram model, boolean overBaseline) {
        return new LinearRow(model.variables(), "y", overBaseline ? Use.GAIN : Use.VALUE);
    }

    /** Finds the constraint that evidence is given for, and rejects one that cannot be estimated. */
    public static int placeOf(String name, LinearProgram model) {
        String parent = "/estimatedConstraints" + Words.step(name);
        List<Constraint> rows = model.constraints();
        int[] places = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).name().equals(name))
                .toArray();
        if (places.length != 1) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    parent,
                    places.length > 1
                            ? "Several constraints are named " + Words.quote(name) + "; rename all but one."
                            : Words.quote(name) + " is not a constraint of the model."
                                    + Words.didYouMean(
                                            name,
                                            rows.stream().map(Constraint::name).toList()));
        }
        Constraint stated = rows.get(places[0]);
        if (stated.lower() == stated.upper()) {
            throw new Rejection(
                    ErrorCode.INVALID_REQUEST,
                    parent,
                    "Constraint " + Words.quote(name)
                            + " is an equality, which uncertain coefficients cannot be sure to meet. Give it a lower and an upper limit with room between.");
        }
        return places[0];
    }

    /** The model's variables with no cost, since the objective has no part in a constraint's table. All constraints share them. */
    public static List<Variable> costless(LinearProgram model) {
        return model.variables().stream().map(variable -> variable.costing(0)).toList();
    }

    /** Any variable with a column is estimated, whether or not the constraint has a term for it. */
    public static LinearRow constraint(List<Variable> costless, Constraint row) {
        Map<Integer, Variable> terms = new HashMap<>();
        for (int term = 0; term < row.size(); term++) {
            terms.put(row.column(term), costless.get(row.column(term)).costing(row.coefficient(term)));
        }
        BitSet present = new BitSet();
        terms.keySet().forEach(present::set);
        // A view, since a copy of a large model's variables for each of a thousand rows would fill the heap.
        List<Variable> variables = new AbstractList<>() {
            @Override
            public Variable get(int j) {
                return present.get(j) ? Objects.requireNonNull(terms.get(j)) : costless.get(j);
            }

            @Override
            public int size() {
                return costless.size();
            }
        };
        return new LinearRow(variables, row.name(), Use.LIMIT);
    }

    /** Of settings that several rows share, those that this kind of evidence can take. */
    public static Method shareOf(Method shared, Evidence evidence) {
        Method.Builder plain = shared.toBuilder()
                .estimator(Estimator.LS)
                .ladSolver(null)
                .region(RegionKind.F)
                .scheme(null)
                .replicates(null)
                .shape(Shape.LINEAR)
                .intercept(false);
        return evidence.match(new Evidence.Cases<>() {
            @Override
            public Method observations(Observations table) {
                return shared;
            }

            @Override
            public Method estimate(Estimate estimate) {
                return plain.target(Target.CONTRIBUTION)
                        .errors(Errors.INDEPENDENT)
                        .build();
            }

            @Override
            public Method samples(Samples samples) {
                return plain.build();
            }
        });
    }

    List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    /** Fits the row from evidence of any kind. */
    public RowFit fit(Evidence evidence, Method method, Job job) {
        return evidence.match(new Evidence.Cases<>() {
            @Override
            public RowFit observations(Observations table) {
                return new FromObservations(LinearRow.this, table, method, job).fit();
            }

            @Override
            public RowFit estimate(Estimate estimate) {
                return FromEstimate.fit(LinearRow.this, estimate, method, job);
            }

            @Override
            public RowFit samples(Samples samples) {
                return Relocation.of("/samples", "", () -> FromSamples.fit(LinearRow.this, samples, method, job));
            }
        });
    }

    /** Puts the claim in doubt if a variable of the model seems to lack its column. */
    public void checkColumns(LinearProgram model, Evidence evidence, RowFit fit, Job job) {
        evidence.rows().ifPresent(table -> Placeholders.check(model, this, fit.binding(), table, job));
    }

    /** Warns of stated costs that the evidence contradicts. Zero and one are how model files say that a cost is unknown. */
    public void checkStatedCosts(RowFit fit, Region region, Job job) {
        int[] places = fit.binding().estimated();
        int[] stated = IntStream.range(0, places.length)
                .filter(k -> statedAt(places[k]) != 0 && statedAt(places[k]) != 1)
                .toArray();
        if (stated.length == 0) {
            return;
        }
        double reach = Quantiles.t(fit.freedom(), 1 - 0.005 / stated.length);
        double[] errors = region.standardErrors();
        List<String> replaced = Arrays.stream(stated)
                .filter(k -> Math.abs(statedAt(places[k]) - fit.coefficients()[k])
                        > reach * errors[k] + 1e-9 * Math.abs(statedAt(places[k])))
                .mapToObj(fit.binding().names()::get)
                .toList();
        if (!replaced.isEmpty()) {
            job.warn(
                    "cost_replaced",
                    "The model's coefficients for " + Words.list(replaced)
                            + " were replaced by estimates far from them. To keep one, list it in `known`."
                            + (use == Use.LIMIT
                                    ? ""
                                    : " If the table measures a constraint, give it with `estimatedConstraints`."));
        }
    }

    private double statedAt(int place) {
        return variables.get(place).knownCost();
    }
}
