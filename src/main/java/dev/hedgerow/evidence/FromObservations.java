package dev.hedgerow.evidence;

import dev.hedgerow.fit.Autoregression;
import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Estimators;
import dev.hedgerow.fit.Fit;
import dev.hedgerow.fit.Panel;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.fit.smooth.Kriging;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Observations;
import dev.hedgerow.region.Box;
import dev.hedgerow.region.Quantiles;
import dev.hedgerow.region.Regions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** A row's coefficients by a regression of past outcomes on past decisions. */
final class FromObservations {
    private final LinearRow row;
    private final Observations table;
    private final Binding binding;
    private final Method asked;
    private final Job job;
    private final Controls controls;
    private final @Nullable Grouping grouping;
    private final PastDecisions past;
    private final double[] outcomes;

    FromObservations(LinearRow row, Observations given, Method stated, Job job) {
        Method method = stated.shape() == Shape.SMOOTH ? SmoothShape.settle(stated) : stated;
        this.row = row;
        this.binding = Binding.of(row, Grouping.withoutPlannedGroup(given), job);
        this.table = TimeOrder.of(given, method.errors() == Errors.AR1, job);
        this.asked = Defaults.forObservations(
                method,
                binding.names().size()
                        + (method.target() == Target.CONTRIBUTION && row.use() != LinearRow.Use.LIMIT ? 0 : 1),
                job);
        this.job = job;
        this.controls = new Controls(table);
        String groups = table.groups();
        this.grouping = groups == null ? null : new Grouping(table, groups);
        this.past = new PastDecisions(
                table, binding, Binding.columnsOf(table, row.names()), grouping == null ? null : grouping.groups());
        this.outcomes = binding.outcomes(row, table);
    }

    RowFit fit() {
        boolean counts = row.use() == LinearRow.Use.LIMIT
                || (asked.target() != Target.CONTRIBUTION && row.use() == LinearRow.Use.VALUE);
        if (counts) {
            controls.warnIfUntried(job);
        } else if (!table.at().isEmpty()) {
            job.warn(
                    "unused_setting",
                    "`at` changes only the fixed part, which does not count here. It counts with `target: total` or `target: next`, and no baseline.");
        }
        return asked.shape() == Shape.SMOOTH ? smooth(counts) : linear(counts);
    }

    PastDecisions past() {
        return past;
    }

    /** Whether the amounts make a constant. The straight line tells, and rejects collinear columns by name. */
    boolean makesConstant() {
        return !design(Regression.Intercept.NUISANCE).data().intercept();
    }

    /** Rejects a table that cannot carry a smooth fit. */
    SmoothScale smoothScale(boolean shares) {
        SmoothShape.requireEnough(past.estimated(), outcomes.length);
        double[][] amounts = past.estimated().values().toArray(double[][]::new);
        SmoothScale scale = new SmoothScale(
                amounts, controls.columns().values(), outcomes, grouping, shares, asked.errors() == Errors.AR1);
        SmoothShape.requireFreedom(scale.data().degreesOfFreedom(), outcomes.length);
        return scale;
    }

    private RowFit smooth(boolean counts) {
        // A constant column or too few rows is better named by the smooth fit's rule than by the straight line's.
        SmoothShape.requireEnough(past.estimated(), outcomes.length);
        boolean shares = makesConstant();
        SmoothScale scale = smoothScale(shares);
        int freedom = scale.data().degreesOfFreedom();
        Kriging fit = Kriging.of(scale.data(), asked.seed(), job);
        if (asked.errors() == Errors.INDEPENDENT && fit.isAutocorrelated()) {
            job.warn(
                    "autocorrelated",
                    "Each row's error follows that of the row before, so the rows say less than their number suggests. A trend or a season belongs in `controls`.");
        }
        SmoothRow curve = new SmoothRow(
                scale,
                fit,
                binding.estimated(),
                Quantiles.radius(binding.names().size() + (shares ? 0 : 1), freedom, asked.confidence()),
                asked.target() == Target.NEXT ? Quantiles.t(freedom, asked.confidence()) : 0,
                null);
        Map<String, Double> effects = new LinkedHashMap<>();
        controls.columns()
                .keySet()
                .forEach(name -> effects.put(name, scale.effect(effects.size(), fit.coefficient(effects.size()))));
        double[] residuals = Vectors.times(scale.unit(), fit.residuals());
        RowFit.Regressed regressed = new RowFit.Regressed(
                Objects.requireNonNull(binding.response()),
                null,
                false,
                null,
                effects,
                plannedFor(counts),
                asked.errors() == Errors.AR1 ? fit.rho() : null,
                explained(StatUtils.sumSq(residuals)),
                scale.unit() * fit.noise(),
                past,
                outcomes,
                () -> residuals,
                curve);
        double[] slopes = curve.linearAbout(
                        past.plan(Vectors::mean, row.variables().size()), 0)
                .get(0)
                .slopes();
        return new RowFit(
                binding,
                asked.toBuilder().intercept(!shares).build(),
                slopes,
                table.rowCount(),
                freedom,
                regressed,
                null);
    }

    private RowFit linear(boolean counts) {
        Design design = design(counts ? Regression.Intercept.IN_REGION : Regression.Intercept.NUISANCE);
        Regression raw = design.data().panel() == null
                ? design.data()
                : design.data().panel().raw();
        if (grouping != null && (asked.region() == RegionKind.JACKKNIFE || asked.scheme() == Scheme.PAIRS)) {
            grouping.requireResampleable(asked, design.data().names().size());
            grouping.requireResampleable(counts ? controls.columns() : Map.of());
        }
        if (asked.errors() == Errors.AR1) {
            design = new Design(Autoregression.filtered(design, job), job);
        }
        Panel panel = design.data().panel();
        if (panel != null && asked.estimator() == Estimator.LAD) {
            design = new Design(panel.resistant(design, job).regression(job), job);
        }
        if (counts) {
            controls.requireResampleable(asked);
            if (grouping != null && asked.estimator() == Estimator.LAD) {
                grouping.warnIfTooSmallForMedians(job);
            }
        }
        Method method = asked.toBuilder().intercept(design.data().intercept()).build();
        Fit fit = Estimators.fit(design, raw, method, job);
        binding.requireUsable(fit.costs(), "/observations");
        return new RowFit(
                binding,
                method,
                Arrays.copyOf(fit.costs(), binding.names().size()),
                table.rowCount(),
                fit.data().degreesOfFreedom(),
                regressed(fit, counts),
                () -> binding.usable(Regions.around(fit, method, job), "/observations"));
    }

    /** Controls, groups and a target bring an intercept, unless the decisions already make a constant. */
    private Design design(Regression.Intercept placed) {
        if (asked.intercept()) {
            Design design = designWith(placed);
            if (past.areShares()) {
                job.warn(
                        "near_collinear",
                        "The amounts add up to the same in every row but for rounding, so they cannot be told from an intercept. Drop `intercept`.");
            }
            return design;
        }
        if ((controls.columns().isEmpty() && grouping == null && asked.target() == Target.CONTRIBUTION)
                || past.areShares()) {
            return designWith(Regression.Intercept.NONE);
        }
        try {
            return designWith(placed);
        } catch (Rejection rejection) {
            if (rejection.code() == ErrorCode.COLLINEAR_OBSERVATIONS && past.makeConstant(job)) {
                return designWith(Regression.Intercept.NONE);
            }
            throw rejection;
        }
    }

    private Design designWith(Regression.Intercept intercept) {
        Regression raw = Regression.of(past.estimated(), controls.columns(), controls.rare(), outcomes, intercept);
        return new Design(grouping == null ? raw : grouping.panel(raw).regression(job), job);
    }

    private RowFit.Regressed regressed(Fit fit, boolean counts) {
        Regression data = fit.data();
        Map<String, Double> effects = new LinkedHashMap<>();
        for (int j = 0; j < data.nuisance(); j++) {
            effects.put(data.labels().get(j), fit.coefficients()[j]);
        }
        effects.remove(Regression.FIXED);
        Supplier<double[]> residuals = fit::errors;
        double unexplained = data.rho() == 0 ? fit.residualSquares() : StatUtils.sumSq(residuals.get());
        Double intercept = data.intercept() ? fit.coefficients()[data.labels().indexOf(Regression.FIXED)] : null;
        double[] line = Arrays.copyOf(fit.costs(), binding.names().size() + 1);
        line[line.length - 1] = intercept == null ? 0 : intercept;
        return new RowFit.Regressed(
                Objects.requireNonNull(binding.response()),
                intercept,
                counts && data.intercept(),
                counts && asked.target() == Target.NEXT ? Regions.margin(fit) : null,
                effects,
                plannedFor(counts),
                asked.errors() == Errors.AR1 ? data.rho() : null,
                explained(unexplained),
                fit.residualDeviation(),
                past,
                outcomes,
                residuals,
                new RegionRow(binding.estimated(), new Box(line, new double[line.length], 0), 0));
    }

    private Map<String, String> plannedFor(boolean counts) {
        return !counts ? Map.of() : grouping == null ? controls.at() : grouping.at(controls.at());
    }

    private @Nullable Double explained(double residualSquares) {
        double share = 1 - residualSquares / Vectors.squaresAboutMean(outcomes);
        return Double.isFinite(share) ? share : null;
    }
}
