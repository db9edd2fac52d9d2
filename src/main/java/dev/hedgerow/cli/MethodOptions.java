package dev.hedgerow.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A flag for each field of a request's {@code method} and {@code limits}. */
final class MethodOptions {
    @Option(
            names = "--estimator",
            paramLabel = "WORD",
            description = "ls: least squares (default). lad: least absolute deviation, for outliers.")
    private @Nullable String estimator;

    @Option(
            names = "--region",
            paramLabel = "WORD",
            description = "How the costs' uncertainty is sized: f (default), bootstrap or jackknife.")
    private @Nullable String region;

    @Option(
            names = "--search",
            paramLabel = "WORD",
            description = "msa (default) or annealing, which can do better only when optimistic.")
    private @Nullable String search;

    @Option(
            names = "--outlook",
            paramLabel = "WORD",
            description = "pessimistic: a guarantee (default). optimistic: the best case.")
    private @Nullable String outlook;

    @Option(
            names = "--formulas",
            paramLabel = "WORD",
            description = "calibrated (default), or published: as in the paper, and not calibrated.")
    private @Nullable String formulas;

    @Option(
            names = "--confidence",
            paramLabel = "X",
            description = "The region's confidence, between 0 and 1. Default: 0.95.")
    private @Nullable Double confidence;

    @Option(names = "--intercept", negatable = true, description = "Fit a constant beside the costs. Default: no.")
    private @Nullable Boolean intercept;

    @Option(
            names = "--scheme",
            paramLabel = "WORD",
            description = "Bootstrap: independent (default), or pairs for errors of unequal size.")
    private @Nullable String scheme;

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description =
                    "Refits of a bootstrap or a calibrated lad jackknife. Default: 1000, or 10 for each cost if that is more; 120 if published.")
    private @Nullable Long replicates;

    @Option(
            names = {"--lad-solver", "--ladSolver"},
            paramLabel = "WORD",
            description = "Estimator lad: exact (default) or irls.")
    private @Nullable String ladSolver;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes every random draw. Default: 0.")
    private @Nullable Long seed;

    @Option(names = "--seconds", paramLabel = "X", description = "The time limit of each job. Default: 600.")
    private @Nullable Double seconds;

    @Option(names = "--gap", paramLabel = "X", description = "The relative gap that counts as proved. Default: 1e-6.")
    private @Nullable Double gap;

    @Option(names = "--steps", paramLabel = "WORD", description = "Annealing: diagonal or cholesky.")
    private @Nullable String steps;

    @Option(names = "--acceptance", paramLabel = "WORD", description = "Annealing: metropolis or threshold.")
    private @Nullable String acceptance;

    @Option(
            names = "--threshold",
            paramLabel = "X",
            description = "Annealing: the probability above which a worse trial is taken.")
    private @Nullable Double threshold;

    @Option(names = "--temperature", paramLabel = "X", description = "Annealing: the first temperature.")
    private @Nullable Double temperature;

    @Option(
            names = "--cooling",
            paramLabel = "X",
            description = "Annealing: the factor on the temperature at each step.")
    private @Nullable Double cooling;

    @Option(names = "--levels", paramLabel = "N", description = "Annealing: temperature steps in each walk.")
    private @Nullable Long levels;

    @Option(names = "--trials", paramLabel = "N", description = "Annealing: trials in each temperature step.")
    private @Nullable Long trials;

    @Option(names = "--restarts", paramLabel = "N", description = "Annealing: walks after the first.")
    private @Nullable Long restarts;

    @Option(names = "--damping", paramLabel = "X", description = "Annealing: how fast the step size follows the walk.")
    private @Nullable Double damping;

    @Option(
            names = "--weight",
            paramLabel = "X",
            description = "Annealing: the next step size over that of recent moves.")
    private @Nullable Double weight;

    void addTo(Changes request) {
        Changes annealing = new Changes()
                .set("steps", steps)
                .set("acceptance", acceptance)
                .set("threshold", threshold)
                .set("temperature", temperature)
                .set("cooling", cooling)
                .set("levels", levels)
                .set("trials", trials)
                .set("restarts", restarts)
                .set("damping", damping)
                .set("weight", weight);
        Changes method = new Changes()
                .set("estimator", estimator)
                .set("region", region)
                .set("search", search)
                .set("outlook", outlook)
                .set("formulas", formulas)
                .set("confidence", confidence)
                .set("intercept", intercept)
                .set("scheme", scheme)
                .set("replicates", replicates)
                .set("ladSolver", ladSolver)
                .set("seed", seed)
                .set("annealing", annealing);
        request.set("method", method)
                .set("limits", new Changes().set("seconds", seconds).set("gap", gap));
    }
}
