package dev.hedgerow.method;

import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import org.jspecify.annotations.Nullable;

/**
 * How to fit the costs, draw the region and search it.
 *
 * <p>The nullable settings belong to one estimator, region or search. In a request null asks for the default; in a
 * result it means that the setting played no part.
 */
@Api
public record Method(
        @Setting(
                label = "Estimator",
                help = "How the costs are fitted; lad resists outliers.",
                choices = {"Least squares", "Least absolute deviation"})
        Estimator estimator,

        @Setting(
                label = "Region",
                help = "How the costs' uncertainty is sized.",
                choices = {"F distribution", "Bootstrap", "Jackknife"})
        RegionKind region,

        @Setting(
                label = "Search",
                help = "Annealing can do better only when optimistic.",
                choices = {"Direct (MSA)", "Simulated annealing"})
        SearchKind search,

        @Setting(
                label = "Outlook",
                help = "A guarantee, or the best case.",
                choices = {"Pessimistic", "Optimistic"})
        Outlook outlook,

        @Setting(
                label = "Formulas",
                help = "The paper's published ones are not calibrated.",
                choices = {"Calibrated", "As published"})
        Formulas formulas,

        @Setting(label = "Confidence", help = "Higher is safer, and promises less.")
        double confidence,

        @Setting(label = "Intercept", help = "Fit a constant beside the costs.")
        boolean intercept,

        @Setting(
                label = "Resample",
                help = "Pairs allow for errors of unequal size.",
                choices = {"Rows and errors apart", "Whole rows (pairs)"},
                with = "region=bootstrap")
        @Nullable
        Scheme scheme,

        @Setting(
                label = "Replicates",
                help = "Random refits: by default 1000, or 10 a cost; 120 if published.",
                with = "region=bootstrap|jackknife")
        @Nullable
        Integer replicates,

        @Setting(
                label = "Solver for least deviation",
                help = "Exact, or the paper's reweighting.",
                choices = {"Exact", "Reweighted"},
                with = "estimator=lad")
        @Nullable
        LadSolver ladSolver,

        @Setting(label = "Annealing", help = "The walk's settings.", with = "search=annealing") @Nullable
        Annealing annealing,

        @Setting(label = "Seed", help = "Fixes every random draw.")
        long seed,

        @Setting(
                label = "Guarantee",
                help = "What is promised: the decisions' part of the outcome, its mean, or one period's.",
                choices = {"The decisions' part", "The mean outcome", "The next period's outcome"})
        Target target,

        @Setting(
                label = "Errors",
                help = "ar1 is for rows in time order that follow one another.",
                choices = {"Independent", "Following the row before (AR1)"})
        Errors errors,

        @Setting(
                label = "Stay within",
                help = "Keeps the plan to what was tried.",
                choices = {"Anywhere", "Each amount's past range", "Mixtures of past decisions"})
        Within within,

        @Setting(
                label = "Radius",
                help = "tight insures only the directions that the plan depends on, and so promises more.",
                choices = {"Full (proved)", "Tight (simulated)"})
        Radius radius,

        @Setting(
                label = "Shape",
                help = "smooth lets the outcome bend, as with diminishing returns.",
                choices = {"Straight lines", "Smooth curves"})
        Shape shape,

        @Setting(label = "Choose automatically", help = "Chooses each setting that is left open, to suit the table.")
        boolean auto) {

    /** The paper's Algorithm 1 at 95% confidence. */
    public static final Method DEFAULT = builder().build();

    public Method {
        Settings.requireFraction(confidence, "/method/confidence");
        Settings.require(
                confidence > 0.5 || formulas == Formulas.CALIBRATED || region == RegionKind.F,
                "/method/confidence",
                confidence,
                "above 0.5 for a published box, whose t quantile is one-sided");
        if (replicates != null) {
            Capacity.require(replicates, Capacity.REPLICATES, "/method/replicates", "replicates");
            Settings.requireCount(replicates, 2, "/method/replicates");
            Settings.requireCompanion(region != RegionKind.F, "/method/replicates", "region bootstrap or jackknife");
        }
        Settings.requireCompanion(
                scheme != Scheme.PAIRS || region == RegionKind.BOOTSTRAP, "/method/scheme", "region bootstrap");
        Settings.requireCompanion(
                ladSolver != LadSolver.IRLS || estimator == Estimator.LAD, "/method/ladSolver", "estimator lad");
        Settings.requireCompanion(
                annealing == null || annealing.equals(Annealing.AUTOMATIC) || search == SearchKind.ANNEALING,
                "/method/annealing",
                "search annealing");
    }

    /** For straight lines. */
    public Method(
            Estimator estimator,
            RegionKind region,
            SearchKind search,
            Outlook outlook,
            Formulas formulas,
            double confidence,
            boolean intercept,
            @Nullable Scheme scheme,
            @Nullable Integer replicates,
            @Nullable LadSolver ladSolver,
            @Nullable Annealing annealing,
            long seed,
            Target target,
            Errors errors,
            Within within,
            Radius radius) {
        this(
                estimator,
                region,
                search,
                outlook,
                formulas,
                confidence,
                intercept,
                scheme,
                replicates,
                ladSolver,
                annealing,
                seed,
                target,
                errors,
                within,
                radius,
                Shape.LINEAR,
                false);
    }

    /** With the default for each later setting. */
    public Method(
            Estimator estimator,
            RegionKind region,
            SearchKind search,
            Outlook outlook,
            Formulas formulas,
            double confidence,
            boolean intercept,
            @Nullable Scheme scheme,
            @Nullable Integer replicates,
            @Nullable LadSolver ladSolver,
            @Nullable Annealing annealing,
            long seed) {
        this(
                estimator,
                region,
                search,
                outlook,
                formulas,
                confidence,
                intercept,
                scheme,
                replicates,
                ladSolver,
                annealing,
                seed,
                Target.CONTRIBUTION,
                Errors.INDEPENDENT,
                Within.ANYWHERE,
                Radius.FULL);
    }

    /** A builder that starts from the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these settings. */
    public Builder toBuilder() {
        return builder()
                .estimator(estimator)
                .region(region)
                .search(search)
                .outlook(outlook)
                .formulas(formulas)
                .confidence(confidence)
                .intercept(intercept)
                .scheme(scheme)
                .replicates(replicates)
                .ladSolver(ladSolver)
                .annealing(annealing)
                .seed(seed)
                .target(target)
                .errors(errors)
                .within(within)
                .radius(radius)
                .shape(shape)
                .auto(auto);
    }

    /** Collects settings in any order; {@link #build} checks them together. */
    public static final class Builder {
        private Estimator estimator = Estimator.LS;
        private RegionKind region = RegionKind.F;
        private SearchKind search = SearchKind.MSA;
        private Outlook outlook = Outlook.PESSIMISTIC;
        private Formulas formulas = Formulas.CALIBRATED;
        private double confidence = 0.95;
        private boolean intercept;
        private @Nullable Scheme scheme;
        private @Nullable Integer replicates;
        private @Nullable LadSolver ladSolver;
        private @Nullable Annealing annealing;
        private long seed;
        private Target target = Target.CONTRIBUTION;
        private Errors errors = Errors.INDEPENDENT;
        private Within within = Within.ANYWHERE;
        private Radius radius = Radius.FULL;
        private Shape shape = Shape.LINEAR;
        private boolean auto;

        private Builder() {}

        public Builder estimator(Estimator value) {
            estimator = value;
            return this;
        }

        public Builder region(RegionKind value) {
            region = value;
            return this;
        }

        public Builder search(SearchKind value) {
            search = value;
            return this;
        }

        public Builder outlook(Outlook value) {
            outlook = value;
            return this;
        }

        public Builder formulas(Formulas value) {
            formulas = value;
            return this;
        }

        public Builder confidence(double value) {
            confidence = value;
            return this;
        }

        public Builder intercept(boolean value) {
            intercept = value;
            return this;
        }

        public Builder scheme(@Nullable Scheme value) {
            scheme = value;
            return this;
        }

        public Builder replicates(@Nullable Integer value) {
            replicates = value;
            return this;
        }

        public Builder ladSolver(@Nullable LadSolver value) {
            ladSolver = value;
            return this;
        }

        public Builder annealing(@Nullable Annealing value) {
            annealing = value;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Builder target(Target value) {
            target = value;
            return this;
        }

        public Builder errors(Errors value) {
            errors = value;
            return this;
        }

        public Builder within(Within value) {
            within = value;
            return this;
        }

        public Builder radius(Radius value) {
            radius = value;
            return this;
        }

        public Builder shape(Shape value) {
            shape = value;
            return this;
        }

        /** Chooses the settings that are at their defaults, unless the request lists them as stated. */
        public Builder auto(boolean value) {
            auto = value;
            return this;
        }

        public Method build() {
            return new Method(
                    estimator,
                    region,
                    search,
                    outlook,
                    formulas,
                    confidence,
                    intercept,
                    scheme,
                    replicates,
                    ladSolver,
                    annealing,
                    seed,
                    target,
                    errors,
                    within,
                    radius,
                    shape,
                    auto);
        }
    }
}
