package dev.hedgerow.study;

import dev.hedgerow.evidence.LinearRow;
import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Radius;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Target;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.solve.EstimatedConstraint;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One period of a backtest, or with groups one row of it: the promises that its past would have given, beside what came. */
final class BacktestPeriod implements Cell {
    /** A plan's exact constraints and known costs hold only to rounding. */
    private static final double ROUNDING = 1e-9;

    private final ToIntFunction<History> place;
    private final List<Check> checks = new ArrayList<>();
    private final StudyRow row = new StudyRow();
    private int answered;
    private int decided;
    private boolean held = true;

    /** @param untried the amounts that lie outside the range in which the fit makes a promise */
    private record Check(Supplier<Request> request, Consumer<Result> judge, Supplier<List<String>> untried) {}

    /**
     * A row of the model with its table.
     *
     * @param constraint null for the objective
     * @param response the outcome's column; null for samples
     * @param priced the variable that stands for the outcome, if the objective has one
     */
    record Source(
            @Nullable Constraint constraint,
            LinearRow terms,
            History history,
            Method method,
            @Nullable String response,
            @Nullable Variable priced) {
        @Nullable
        String name() {
            return constraint == null ? null : constraint.name();
        }

        boolean smooth() {
            return method.shape() == Shape.SMOOTH;
        }

        /** The variables whose past amounts the table holds. */
        List<Variable> amounts() {
            return terms.variables().stream()
                    .filter(variable -> history.table().columns().contains(variable.name()))
                    .toList();
        }

        /** What its keys in a row end with. */
        String suffix(Sense side) {
            return constraint == null
                    ? ""
                    : ":" + constraint.name() + (side == Sense.MAXIMIZE ? " at least" : " at most");
        }

        /** A lower limit is a promise like a maximum's, and an upper one like a minimum's. */
        List<Sense> sides(Sense objective) {
            return constraint == null
                    ? List.of(objective)
                    : Stream.of(Sense.values())
                            .filter(side -> Double.isFinite(limit(side)))
                            .toList();
        }

        double limit(Sense side) {
            return side == Sense.MAXIMIZE
                    ? Objects.requireNonNull(constraint).lower()
                    : Objects.requireNonNull(constraint).upper();
        }
    }

    /** @param place gives the row to check in each table */
    BacktestPeriod(Request request, List<Source> sources, ToIntFunction<History> place) {
        this.place = place;
        History first = sources.get(0).history();
        row.with("period", at(first) + 1).with("date", first.date(at(first)));
        if (first.grouped()) {
            row.with("group", first.group(at(first)));
        }
        if (sources.stream().anyMatch(source -> source.history().sampled())) {
            checks.add(new Check(
                    () -> planning(request, sources), result -> judgePlan(request, sources, result), List::of));
        }
        for (Source source : sources) {
            for (Sense side : source.history().sampled()
                    ? List.<Sense>of()
                    : source.sides(request.model().sense())) {
                checks.add(new Check(
                        () -> forecast(request, source, side),
                        result -> judge(
                                source.suffix(side), side, Objects.requireNonNull(result.objective()), outcome(source)),
                        () -> source.smooth() || request.method().auto() ? untried(source) : List.of()));
            }
        }
    }

    @Override
    public int runs() {
        return checks.size();
    }

    @Override
    public Request request(int run) {
        return checks.get(run).request().get();
    }

    @Override
    public void add(Result result) {
        Check check = checks.get(answered++);
        if (result.chosen() != null && answered == 1) {
            row.with(
                    "chosen",
                    result.chosen().stream()
                            .map(each -> each.field() + ": " + each.value())
                            .collect(Collectors.joining(", ")));
        }
        if (result.objective() != null) {
            decided++;
            check.judge().accept(result);
            return;
        }
        List<String> untried =
                result.status() == Status.INFEASIBLE ? check.untried().get() : List.of();
        if (!untried.isEmpty()) {
            row.with("outsideRange", true)
                    .with("status", result.status())
                    .with(
                            "reason",
                            "The row is outside the earlier rows' range of " + Words.list(untried)
                                    + ", where the fit promises nothing.");
        } else {
            row.with("status", result.status())
                    .with(
                            "reason",
                            result.error() == null
                                    ? Words.of(result.status())
                                    : result.error().message());
        }
    }

    @Override
    public StudyRow row() {
        boolean whole = decided == checks.size();
        return row.with("runs", whole ? 1 : 0).with("held", whole ? held : null);
    }

    private int at(History history) {
        return place.applyAsInt(history);
    }

    private Request planning(Request request, List<Source> sources) {
        Request past = request;
        for (Source source : sources) {
            Constraint constraint = source.constraint();
            Evidence evidence = source.history().before(at(source.history()));
            past = constraint == null
                    ? past.withEvidence(evidence)
                    : past.withEstimatedConstraint(
                            constraint.name(),
                            new EstimatedConstraint(
                                    evidence,
                                    Objects.requireNonNull(request.estimatedConstraints()
                                                    .get(constraint.name()))
                                            .method()));
        }
        return past;
    }

    private void judgePlan(Request request, List<Source> sources, Result result) {
        Map<String, Double> plan = Objects.requireNonNull(result.solution());
        Result.PlugIn trusting = result.plugIn();
        for (Source source :
                sources.stream().filter(each -> each.history().sampled()).toList()) {
            double base = source.constraint() != null
                    ? 0
                    : result.baseline() == null
                            ? request.model().offset()
                            : -worth(source, result.baseline().amounts());
            for (Sense side : source.sides(request.model().sense())) {
                judge(
                        source.suffix(side),
                        side,
                        source.constraint() == null ? Objects.requireNonNull(result.objective()) : source.limit(side),
                        base + worth(source, plan));
                if (trusting != null) {
                    row.with(
                                    "plugInPromise" + source.suffix(side),
                                    source.constraint() == null ? trusting.expected() : source.limit(side))
                            .with("plugInOutcome" + source.suffix(side), base + worth(source, trusting.solution()));
                }
            }
        }
    }

    /** At the coefficients that the period turned out to have. */
    private double worth(Source source, Map<String, Double> plan) {
        return source.terms().variables().stream()
                .mapToDouble(variable -> plan.getOrDefault(variable.name(), 0.0)
                        * (source.history().prices(variable.name())
                                ? source.history().value(variable.name(), at(source.history()))
                                : variable.knownCost()))
                .sum();
    }

    /** What the row measured. With a price, it is the outcome's worth plus the amounts' own costs. */
    private double outcome(Source source) {
        History history = source.history();
        Variable priced = source.priced();
        return priced == null
                ? history.value(Objects.requireNonNull(source.response()), at(history))
                : Stream.concat(Stream.of(priced), source.amounts().stream())
                        .mapToDouble(variable -> variable.knownCost() * history.value(variable.name(), at(history)))
                        .sum();
    }

    private List<String> untried(Source source) {
        History history = source.history();
        return source.amounts().stream()
                .map(Variable::name)
                .filter(name -> history.outsideRange(name, at(history)))
                .toList();
    }

    /** A job whose only decision is the one that was really taken. */
    private Request forecast(Request request, Source source, Sense side) {
        History history = source.history();
        List<Variable> taken = source.amounts().stream()
                .map(variable -> {
                    double amount = history.value(variable.name(), at(history));
                    return new Variable(variable.name(), amount, amount, variable.cost(), false);
                })
                .toList();
        LinearProgram model = new LinearProgram(
                side,
                Stream.concat(taken.stream(), Stream.ofNullable(source.priced()))
                        .toList(),
                List.of(),
                0);
        boolean auto = request.method().auto();
        Method method = (auto ? openMethod(request, source) : source.method())
                .toBuilder()
                        .confidence(source.method().confidence())
                        .target(Target.NEXT)
                        .within(auto ? Within.RANGE : Within.ANYWHERE)
                        .radius(Radius.FULL)
                        .search(SearchKind.MSA)
                        .annealing(null)
                        .auto(auto)
                        .build();
        Set<String> stated = new HashSet<>();
        request.statedSettings(source.name()).forEach(setting -> stated.add(Request.pointer(null, setting)));
        if (auto && !request.mayBend(source.name())) {
            stated.add(Request.pointer(null, "shape"));
        }
        stated.removeAll(List.of(Request.pointer(null, "search"), Request.pointer(null, "radius")));
        return Request.of(model, history.upTo(at(history)).withResponse(source.response()))
                .withLimits(request.limits())
                .withMethod(method)
                .withStated(stated);
    }

    /** The settings as they were sent. Those of the source were chosen from all rows, which a period must not see. */
    private static Method openMethod(Request request, Source source) {
        EstimatedConstraint row = request.estimatedConstraints().get(source.name());
        return row == null || row.method() == null ? request.method() : row.method();
    }

    private void judge(String suffix, Sense side, double promise, double outcome) {
        boolean kept = side.sign() * (outcome - promise) >= -ROUNDING * Math.abs(promise);
        held &= kept;
        row.with("promise" + suffix, promise).with("outcome" + suffix, outcome).with("kept" + suffix, kept);
    }
}
