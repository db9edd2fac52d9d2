package dev.hedgerow.cli;

import dev.hedgerow.format.RequestOption;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Formulas;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.study.BacktestStudy;
import dev.hedgerow.study.CompareStudy;
import dev.hedgerow.study.CompostStudy;
import dev.hedgerow.study.CoverageStudy;
import dev.hedgerow.study.PaperStudy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "study",
        description = "Runs a Monte Carlo study, or checks your own problem against other methods or its history.",
        subcommands = {
            StudyCommand.Paper.class,
            StudyCommand.Compost.class,
            StudyCommand.Coverage.class,
            StudyCommand.Compare.class,
            StudyCommand.Backtest.class
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        throw new ParameterException(
                spec.commandLine(),
                "Name a study: " + Words.list(spec.subcommands().keySet()) + ".");
    }

    @Command(name = "paper", description = "The paper's Tables 1 to 6, measured beside the printed figures.")
    static final class Paper implements Callable<Integer> {
        @Option(names = "--table", paramLabel = "N", split = ",", description = "Only these tables, from 1 to 6.")
        private Set<Integer> tables = new TreeSet<>();

        @Option(names = "--outlook", paramLabel = "WORD", description = "pessimistic (default) or optimistic.")
        private String outlook = "pessimistic";

        @Option(names = "--formulas", paramLabel = "WORD", description = "published (default) or calibrated.")
        private String formulas = "published";

        @Option(names = "--intercept", description = "Fit a constant beside the costs.")
        private boolean intercept;

        @Mixin
        private StudyRunner runner;

        @Override
        public Integer call() {
            tables.forEach(table -> runner.require(
                    table >= 1 && table <= PaperStudy.TABLES,
                    "--table must be from 1 to " + PaperStudy.TABLES + ", not " + table
                            + ". Table 7 is 'hedgerow study compost'."));
            Method shared = Method.builder()
                    .outlook(runner.choose("--outlook", outlook, Outlook.values()))
                    .formulas(runner.choose("--formulas", formulas, Formulas.values()))
                    .intercept(intercept)
                    .seed(runner.seed())
                    .build();
            return runner.run(new PaperStudy(tables, shared, runner.runs(PaperStudy.RUNS)));
        }
    }

    @Command(name = "compost", description = "The paper's Table 7, on a synthetic model and synthetic data.")
    static final class Compost implements Callable<Integer> {
        @Mixin
        private StudyRunner runner;

        @Override
        public Integer call() {
            return runner.run(new CompostStudy(runner.runs(CompostStudy.RUNS), runner.seed()));
        }
    }

    @Command(name = "coverage", description = "How often each method's guarantee holds, and what it costs.")
    static final class Coverage implements Callable<Integer> {
        @Option(
                names = "--part",
                paramLabel = "WORD",
                split = ",",
                description = "Only these parts: methods, promises, radius or curves.")
        private List<String> parts = List.of();

        @Mixin
        private StudyRunner runner;

        @Override
        public Integer call() {
            return runner.run(new CoverageStudy(
                    parts.stream()
                            .map(part -> runner.choose("--part", part, CoverageStudy.Part.values()))
                            .toList(),
                    runner.runs(CoverageStudy.RUNS),
                    runner.seed()));
        }
    }

    @Command(name = "compare", description = "Your own problem under every method, at several confidence levels.")
    static final class Compare extends InputOptions implements Callable<Integer> {
        @Option(
                names = "--confidence",
                paramLabel = "X",
                split = ",",
                defaultValue = "0.8,0.9,0.95,0.99",
                description = "The levels. Default: ${DEFAULT-VALUE}.")
        private List<Double> confidences;

        @Mixin
        private StudyRunner runner;

        @Override
        boolean offers(RequestOption option) {
            return option.path().startsWith("/observations")
                    || List.of("intercept", "target", "errors", "within", "shape", "auto", "seconds")
                            .contains(option.name());
        }

        @Override
        Map<String, Object> ownSettings() {
            return runner.statedSeed();
        }

        @Override
        public Integer call() {
            List<Input> inputs = inputs();
            runner.require(
                    inputs.size() == 1, "Give one problem to compare the methods on, not " + inputs.size() + ".");
            try {
                return runner.run(new CompareStudy(inputs.get(0).request(), confidences, runner.runs(1)));
            } catch (Rejection rejection) {
                return runner.complain(rejection.getMessage(), ExitStatus.REJECTED);
            }
        }
    }

    @Command(
            name = "backtest",
            description = "Whether the promise would have held, period by period, in your own history.")
    static final class Backtest extends InputOptions implements Callable<Integer> {
        @Option(
                names = "--window",
                paramLabel = "N",
                description = "Fit only so many rows before each period. Default: all.")
        private @Nullable Integer window;

        @Mixin
        private StudyRunner runner;

        @Override
        boolean offers(RequestOption option) {
            return !option.name().equals("seed");
        }

        @Override
        Map<String, Object> ownSettings() {
            return runner.statedSeed();
        }

        @Override
        public Integer call() {
            List<Input> inputs = inputs();
            runner.require(inputs.size() == 1, "Give one problem to check, not " + inputs.size() + ".");
            runner.refuseRuns();
            try {
                return runner.run(new BacktestStudy(inputs.get(0).datedRequest(), window, BacktestStudy.MOST_PERIODS));
            } catch (Rejection rejection) {
                return runner.complain(rejection.getMessage(), ExitStatus.REJECTED);
            }
        }
    }
}
