package dev.hedgerow.solve;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Warning;
import dev.hedgerow.method.Method;
import dev.hedgerow.model.Sense;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request, with the evidence for it. Fields that do not apply are null, numbers are finite, and maps
 * keep the order of the model's variables.
 *
 * @param objective the solution's value under the region's worst costs (best, with the optimistic outlook)
 * @param expected the solution's value at the region's centre
 * @param coefficients the estimated costs at which the solution is worth the objective
 * @param bound no decision has a better objective
 * @param gap |bound - objective| / |objective - offset|
 * @param boundCoefficients costs in the region at which the LP's optimum is the bound
 * @param conflicts for an infeasible model, changes to its limits that together make it feasible
 * @param method every setting as used
 * @param seconds the wall time of fit, region and search
 * @param request the Kafka record that this answers
 * @param binding by name, the constraints that the solution holds at a limit; null with integers, or with no proof
 * @param margin what the target {@code next} allowed for one period's noise
 * @param baseline with one, the objective, expected, bound and plug-in are gains over it
 * @param estimatedConstraints by name
 * @param obstacle for an infeasible job, the estimated constraints that are in the way
 * @param curves with a smooth objective, by variable
 * @param nearest the past rows most like the solution: the objective's, else those of the first constraint that has any
 * @param chosen with {@code auto}, the settings that it chose
 * @param trial with {@code auto}, where no gain can be shown, the plan most worth trying
 */
@Api
public record Result(
        @Nullable String id,
        Status status,
        @Nullable Sense sense,
        @Nullable Double objective,
        @Nullable Map<String, Double> solution,
        @Nullable Double expected,
        @Nullable Map<String, Double> coefficients,
        @Nullable Double bound,
        @Nullable Double gap,
        @Nullable Map<String, Double> boundCoefficients,
        @Nullable PlugIn plugIn,
        @Nullable FitSummary fit,
        @Nullable RegionSummary region,
        List<Conflict> conflicts,
        @Nullable Method method,
        int iterations,
        double seconds,
        Work work,
        @Nullable Origin request,
        List<Warning> warnings,
        @Nullable Fault error,
        @Nullable Map<String, BindingLimit> binding,
        @Nullable Double margin,
        @Nullable BaselineSummary baseline,
        @Nullable Map<String, ConstraintSummary> estimatedConstraints,
        @Nullable Obstacle obstacle,
        @Nullable Map<String, Curve> curves,
        @Nullable List<NearRow> nearest,
        @Nullable List<Choice> chosen,
        @Nullable Trial trial) {

    /** With no curves, nearest rows or automatic choices. */
    public Result(
            @Nullable String id,
            Status status,
            @Nullable Sense sense,
            @Nullable Double objective,
            @Nullable Map<String, Double> solution,
            @Nullable Double expected,
            @Nullable Map<String, Double> coefficients,
            @Nullable Double bound,
            @Nullable Double gap,
            @Nullable Map<String, Double> boundCoefficients,
            @Nullable PlugIn plugIn,
            @Nullable FitSummary fit,
            @Nullable RegionSummary region,
            List<Conflict> conflicts,
            @Nullable Method method,
            int iterations,
            double seconds,
            Work work,
            @Nullable Origin request,
            List<Warning> warnings,
            @Nullable Fault error,
            @Nullable Map<String, BindingLimit> binding,
            @Nullable Double margin,
            @Nullable BaselineSummary baseline,
            @Nullable Map<String, ConstraintSummary> estimatedConstraints,
            @Nullable Obstacle obstacle) {
        this(
                id,
                status,
                sense,
                objective,
                solution,
                expected,
                coefficients,
                bound,
                gap,
                boundCoefficients,
                plugIn,
                fit,
                region,
                conflicts,
                method,
                iterations,
                seconds,
                work,
                request,
                warnings,
                error,
                binding,
                margin,
                baseline,
                estimatedConstraints,
                obstacle,
                null,
                null,
                null,
                null);
    }

    /** With none of the later parts. */
    public Result(
            @Nullable String id,
            Status status,
            @Nullable Sense sense,
            @Nullable Double objective,
            @Nullable Map<String, Double> solution,
            @Nullable Double expected,
            @Nullable Map<String, Double> coefficients,
            @Nullable Double bound,
            @Nullable Double gap,
            @Nullable Map<String, Double> boundCoefficients,
            @Nullable PlugIn plugIn,
            @Nullable FitSummary fit,
            @Nullable RegionSummary region,
            List<Conflict> conflicts,
            @Nullable Method method,
            int iterations,
            double seconds,
            Work work,
            @Nullable Origin request,
            List<Warning> warnings,
            @Nullable Fault error) {
        this(
                id,
                status,
                sense,
                objective,
                solution,
                expected,
                coefficients,
                bound,
                gap,
                boundCoefficients,
                plugIn,
                fit,
                region,
                conflicts,
                method,
                iterations,
                seconds,
                work,
                request,
                warnings,
                error,
                null,
                null,
                null,
                null,
                null);
    }

    /**
     * @param side {@code lower} or {@code upper}
     * @param shadowPrice the change in the objective for a unit rise of the limit
     * @param opposite the lower side, where both sides of an estimated constraint bind and this is the upper
     */
    public record BindingLimit(
            String side,
            double limit,
            double shadowPrice,
            @Nullable BindingLimit opposite) {
        /** Where one side binds. */
        public BindingLimit(String side, double limit, double shadowPrice) {
            this(side, limit, shadowPrice, null);
        }
    }

    /** @param field a setting of the method, or {@code estimatedConstraints.NAME.SETTING} for a constraint's own */
    public record Choice(String field, Object value, String why) {}

    /** The optimistic plan, with its objective at the estimates and at their best. Neither is promised. */
    public record Trial(Map<String, Double> solution, double expected, double best) {}

    /** Today's plan, with its own value at the region's centre and at its worst. */
    public record BaselineSummary(Map<String, Double> amounts, double expected, double worst) {}

    /**
     * An estimated constraint's evidence, and how the solution stands to it.
     *
     * @param method its settings as used, with its own share of the confidence
     * @param expected the row's value at the region's centre
     * @param margin how far inside each limit the worst case stays, for one period's noise
     * @param region null for a smooth fit, which has curves in its place
     */
    public record ConstraintSummary(
            FitSummary fit,
            @Nullable RegionSummary region,
            Method method,
            @Nullable Double expected,
            @Nullable Double margin,
            @Nullable Side lower,
            @Nullable Side upper,
            @Nullable Map<String, Curve> curves) {
        /** For a linear row. */
        public ConstraintSummary(
                FitSummary fit,
                RegionSummary region,
                Method method,
                @Nullable Double expected,
                @Nullable Double margin,
                @Nullable Side lower,
                @Nullable Side upper) {
            this(fit, region, method, expected, margin, lower, upper, null);
        }
    }

    /**
     * The outcome across one amount's past range, with the other amounts held at the solution.
     *
     * @param past amounts that the rows had; for a long table, up to 100 from all along their order
     */
    public record Curve(List<Double> amounts, List<Double> expected, List<Double> worst, List<Double> past) {}

    /**
     * @param worst the row's value under the region's worst coefficients for the solution
     * @param boundCoefficients those that the LP proof takes; with no such proof, those worst ones
     */
    public record Side(
            double limit, @Nullable Double worst, @Nullable Map<String, Double> boundCoefficients) {}

    /** @param highestConfidence the highest at which there is a decision, rounded down; null if there is none */
    public record Obstacle(
            List<String> constraints,
            boolean feasibleAtEstimate,
            @Nullable Double highestConfidence) {}

    /**
     * The decision that trusts the estimate: what it promises, and its objective under the same region.
     *
     * @param breaches by name, how far it could break each estimated constraint
     */
    public record PlugIn(
            double expected,
            double objective,
            Map<String, Double> solution,
            @Nullable Map<String, Double> breaches) {
        /** Where the constraints are exact. */
        public PlugIn(double expected, double objective, Map<String, Double> solution) {
            this(expected, objective, solution, null);
        }
    }

    /**
     * The estimator's coefficients, with the region's standard errors. Those of a smooth fit are its slopes at the solution.
     *
     * @param response the outcome's column; null unless there are observations
     * @param controls the effect of a unit, of a day, or of a level beside its category's first
     * @param at the controls' values in words, where the fixed part counts
     * @param rho the share of each error that the next row keeps, under {@code ar1}
     * @param rSquared the share of the outcomes' variance about their mean that the fit explains
     * @param table null for a finished estimate
     */
    public record FitSummary(
            Map<String, Double> coefficients,
            @Nullable Map<String, Double> standardErrors,
            @Nullable Double intercept,
            @Nullable String response,
            int sampleSize,
            @Nullable Map<String, Double> controls,
            @Nullable Map<String, String> at,
            @Nullable Double rho,
            @Nullable Double rSquared,
            @Nullable Double residualSd,
            @Nullable TableSummary table) {
        /** With nothing on the table. */
        public FitSummary(
                Map<String, Double> coefficients,
                @Nullable Map<String, Double> standardErrors,
                @Nullable Double intercept,
                @Nullable String response,
                int sampleSize,
                @Nullable Map<String, Double> controls,
                @Nullable Map<String, String> at,
                @Nullable Double rho,
                @Nullable Double rSquared,
                @Nullable Double residualSd) {
            this(
                    coefficients,
                    standardErrors,
                    intercept,
                    response,
                    sampleSize,
                    controls,
                    at,
                    rho,
                    rSquared,
                    residualSd,
                    null);
        }

        /** With nothing on controls or the fit's quality. */
        public FitSummary(
                Map<String, Double> coefficients,
                @Nullable Map<String, Double> standardErrors,
                @Nullable Double intercept,
                @Nullable String response,
                int sampleSize) {
            this(coefficients, standardErrors, intercept, response, sampleSize, null, null, null, null, null);
        }
    }

    /**
     * How a table was read, beside the fit's {@code sampleSize} and {@code response}.
     *
     * @param time the column that ordered the rows, with its {@code first} and {@code last} value as written
     * @param groups the column that names each row's group, of which there are {@code groupCount}
     */
    public record TableSummary(
            int rowsLeftOut,
            @Nullable String time,
            @Nullable String first,
            @Nullable String last,
            @Nullable String groups,
            @Nullable Integer groupCount) {}

    /**
     * An {@code ellipsoid} (c - center)' covariance<sup>-1</sup> (c - center) &le; radius&sup2;, or a {@code box} from
     * lower to upper. The covariance is left out past 200 variables.
     *
     * @param directions how many a tight radius insures
     */
    public record RegionSummary(
            String shape,
            List<String> variables,
            List<Double> center,
            @Nullable List<List<Double>> covariance,
            @Nullable Double radius,
            @Nullable List<Double> lower,
            @Nullable List<Double> upper,
            @Nullable Integer directions) {
        /** With the full radius. */
        public RegionSummary(
                String shape,
                List<String> variables,
                List<Double> center,
                @Nullable List<List<Double>> covariance,
                @Nullable Double radius,
                @Nullable List<Double> lower,
                @Nullable List<Double> upper) {
            this(shape, variables, center, covariance, radius, lower, upper, null);
        }
    }

    /**
     * A limit of a constraint, or else of a variable, that would have to give.
     *
     * @param side {@code lower} or {@code upper}
     * @param change what to add to the limit
     */
    public record Conflict(
            @Nullable String constraint, @Nullable String variable, String side, double limit, double change) {}

    /** Where the time went. */
    public record Work(
            double fitSeconds,
            double regionSeconds,
            double searchSeconds,
            int lpSolves,
            int replicates,
            int singularResamples,
            int annealingTrials) {
        public static final Work NONE = new Work(0, 0, 0, 0, 0, 0, 0);
    }

    /** @param topic null for the requests topic */
    public record Origin(
            int partition, long offset, @Nullable String topic) {
        /** A record's place in the requests topic. */
        public Origin(int partition, long offset) {
            this(partition, offset, null);
        }
    }

    /** Why a job was rejected or failed; the path is a JSON pointer into the request. */
    public record Fault(ErrorCode code, String message, String path) {}

    public static Result rejected(@Nullable String id, Rejection rejection) {
        return empty(id, Status.REJECTED, new Fault(rejection.code(), rejection.getMessage(), rejection.path()));
    }

    public static Result failed(@Nullable String id, String message) {
        return empty(id, Status.FAILED, new Fault(ErrorCode.INTERNAL, message, ""));
    }

    /** A result that has nothing to show but its status. */
    public static Result empty(@Nullable String id, Status status, @Nullable Fault error) {
        return new ResultFields()
                .with("id", id)
                .with("status", status)
                .with("error", error)
                .build();
    }

    /** What the objective means for a planner; null if there is no decision. */
    public @Nullable Claim claim() {
        return objective == null || solution == null ? null : new ClaimWriter(this, objective, solution).claim();
    }

    public Result withId(String newId) {
        return new ResultFields(this).with("id", newId).build();
    }

    public Result withRequest(int partition, long offset) {
        return withRequest(new Origin(partition, offset));
    }

    public Result withRequest(Origin origin) {
        return new ResultFields(this).with("request", origin).build();
    }
}
