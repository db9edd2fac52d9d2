package dev.hedgerow.solve;

import dev.hedgerow.job.Precision;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Target;
import dev.hedgerow.model.Sense;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows values of a result's objective, with the digits that its standard error supports. A promise is rounded towards the worse and a bound
 * towards the better, so both stay true. A fall in cost from the baseline is shown as a saving, and so positive.
 */
public final class ClaimFigures {
    /** How many standard errors a worst case is taken to lie from its estimate, where the region has no one radius. */
    public static final double USUAL_RADIUS = 3;

    /** The search cannot tell a gain from 0 below this share of the gains and risks that it compares. */
    private static final double TOLERANCE = 1e-6;

    private final Result result;
    private final double better;
    private final double shown;
    private final boolean exact;
    private final double nothing;
    private final Precision precision;
    private final Precision promised;

    public ClaimFigures(Result result) {
        this.result = result;
        this.better = result.sense() == Sense.MINIMIZE ? -1 : 1;
        this.shown = result.baseline() == null ? 1 : better;
        this.exact = result.fit() == null && result.estimatedConstraints() == null;
        double size = size();
        Precision all = Precision.beside(size);
        double others = otherSpread();
        double compared = largest(
                result.expected(),
                result.plugIn() == null ? null : result.plugIn().expected(),
                others);
        this.nothing = Math.max(all.dust(), exact || result.baseline() == null ? 0 : TOLERANCE * compared);
        double own = ownSpread();
        boolean certain = own <= Math.max(nothing, TOLERANCE * others);
        this.precision = exact ? all : Precision.ofError((certain ? others : own) / radius(), size);
        this.promised = certain ? all : precision;
    }

    /** What a plan is sure to give, or at best may give. Two digits stay, so that a small gain does not become 0. */
    public String promise(double value) {
        return directed(promised.showing(value, 2), value, -better);
    }

    /** What no plan can beat. */
    public String bound(double value) {
        return directed(promised.showing(value, 2), value, better);
    }

    /** The worst or best case of a plan other than the result's. */
    public String extreme(double value) {
        return directed(precision, value, -better);
    }

    public String expected(double value) {
        return precision.text(isNothing(value) ? 0 : shown * value);
    }

    /** For a figure in the objective's units that is not measured from the baseline. */
    public Precision precision() {
        return precision;
    }

    /** Every digit of an amount, but for dust beside the largest amount of any of the result's plans. */
    public Precision amounts() {
        return Precision.beside(Stream.of(
                        result.solution(),
                        result.plugIn() == null ? null : result.plugIn().solution(),
                        result.baseline() == null ? null : result.baseline().amounts())
                .filter(Objects::nonNull)
                .flatMap(plan -> plan.values().stream())
                .mapToDouble(Math::abs)
                .max()
                .orElse(0));
    }

    /** The value with the sign that it is shown with. */
    public double signed(double value) {
        return isNothing(value) ? 0 : shown * value;
    }

    /** Whether it is 0, but for rounding and the search's tolerance. */
    boolean isNothing(double value) {
        return Math.abs(value) <= nothing;
    }

    private String directed(Precision digits, double value, double direction) {
        return exact ? precision.text(signed(value)) : digits.text(signed(value), shown * direction);
    }

    /** With known costs, what is uncertain is the price of meeting the estimated constraints. */
    private double ownSpread() {
        Result.PlugIn plugIn = result.plugIn();
        Double centre = result.fit() == null && plugIn != null ? (Double) plugIn.expected() : result.expected();
        return centre == null || result.objective() == null ? 0 : Math.abs(centre - result.objective());
    }

    private double otherSpread() {
        Result.PlugIn plugIn = result.plugIn();
        Result.BaselineSummary baseline = result.baseline();
        double trusting = plugIn == null ? 0 : Math.abs(plugIn.expected() - plugIn.objective());
        double today = baseline == null ? 0 : Math.abs(baseline.expected() - baseline.worst());
        return trusting > TOLERANCE * today ? trusting : today;
    }

    private double radius() {
        Double radius = result.region() == null ? null : result.region().radius();
        boolean next =
                Objects.requireNonNullElse(result.method(), Method.DEFAULT).target() == Target.NEXT;
        return radius == null || radius <= 0 || next ? USUAL_RADIUS : radius;
    }

    /** The largest of the numbers that the objective was worked out from, as far as the result shows them. */
    private double size() {
        Map<String, Double> plan = Objects.requireNonNullElse(result.solution(), Map.of());
        Map<String, Double> costs =
                result.fit() == null ? Map.of() : result.fit().coefficients();
        Map<String, Result.BindingLimit> binding = Objects.requireNonNullElse(result.binding(), Map.of());
        double terms = DoubleStream.concat(
                        costs.entrySet().stream()
                                .mapToDouble(cost -> cost.getValue() * plan.getOrDefault(cost.getKey(), 0.0)),
                        binding.values().stream().mapToDouble(limit -> limit.limit() * limit.shadowPrice()))
                .map(Math::abs)
                .max()
                .orElse(0);
        return largest(
                terms > 0 || !exact
                        ? terms
                        : plan.values().stream().mapToDouble(Math::abs).max().orElse(0),
                result.objective(),
                result.expected(),
                result.plugIn() == null ? null : result.plugIn().objective(),
                result.baseline() == null ? null : result.baseline().expected());
    }

    private static double largest(@Nullable Double... values) {
        return Stream.of(values)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
    }
}
