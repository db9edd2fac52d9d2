package dev.hedgerow.evidence;

import dev.hedgerow.fit.Autoregression;
import dev.hedgerow.fit.Design;
import dev.hedgerow.fit.Estimators;
import dev.hedgerow.fit.Fit;
import dev.hedgerow.fit.Panel;
import dev.hedgerow.fit.Regression;
import dev.hedgerow.job.ErrorCode;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Observations;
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

    FromObservations(LinearRow row, Observations given, Method method, Job job) {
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
                binding, Binding.columnsOf(table, row.names()), grouping == null ? null : grouping.groups());
        this.outcomes = binding.outcomes(row, table);
    }

    RowFit fit() {
        boolean counts = row.use() == LinearRow.Use.LIMIT
                || (asked.target() != Target.CONTRIBUTION && row.use() == LinearRow.Use.VALUE);
        Design design = design(counts ? Regression.Intercept.IN_REGION : Regression.Intercept.NUISANCE);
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
            controls.warnIfUntried(job);
            if (grouping != null && asked.estimator() == Estimator.LAD) {
                grouping.warnIfTooSmallForMedians(job);
            }
        } else if (!table.at().isEmpty()) {
            job.warn(
                    "unused_setting",
                    "`at` changes only the fixed part, which does not count here. It counts with `target: total` or `target: next`, and no baseline.");
        }
        Method method = asked.toBuilder().intercept(design.data().intercept()).build();
        Fit fit = Estimators.fit(design, method, job);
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
        double rSquared = 1 - unexplained / Vectors.squaresAboutMean(outcomes);
        return new RowFit.Regressed(
                Objects.requireNonNull(binding.response()),
                data.intercept() ? fit.coefficients()[data.labels().indexOf(Regression.FIXED)] : null,
                counts && data.intercept(),
                counts && asked.target() == Target.NEXT ? Regions.margin(fit) : null,
                effects,
                !counts ? Map.of() : grouping == null ? controls.at() : grouping.at(controls.at()),
                asked.errors() == Errors.AR1 ? data.rho() : null,
                Double.isFinite(rSquared) ? rSquared : null,
                fit.residualDeviation(),
                past,
                outcomes,
                residuals);
    }
}
