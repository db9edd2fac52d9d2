package dev.hedgerow.solve;

import dev.hedgerow.fit.Groups;
import dev.hedgerow.fit.SquaresBatch;
import dev.hedgerow.fit.smooth.Kriging;
import dev.hedgerow.job.Api;
import dev.hedgerow.job.Capacity;
import dev.hedgerow.job.Crew;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Errors;
import dev.hedgerow.method.Estimator;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.SearchKind;
import dev.hedgerow.method.Shape;
import dev.hedgerow.method.Within;
import dev.hedgerow.model.Constraint;
import dev.hedgerow.model.Dates;
import dev.hedgerow.model.Estimate;
import dev.hedgerow.model.Evidence;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Observations;
import dev.hedgerow.model.Samples;
import dev.hedgerow.search.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An estimate, on the high side, of the memory that a solve takes at its peak.
 *
 * @param heapBytes the request's own values, the solver's arrays, and the result
 * @param nativeBytes the LP solver's; a hard integer program's search tree can outgrow this
 */
@Api
public record Footprint(long heapBytes, long nativeBytes) {
    private static final long LEAST = 64 << 10;

    // For each non-zero and for each variable or constraint, rounded up from measurements.
    private static final long HEAP_PER_TERM = 30;
    private static final long HEAP_PER_LINE = 450;
    private static final long NATIVE_PER_TERM = 120;
    private static final long NATIVE_PER_LINE = 600;
    private static final long INTEGER_FACTOR = 6;

    private static final long CUTS_PER_COST = 40;

    /** The cone solver's vectors for a line's two sides, and its copies of a region's factor for both sides of a row. */
    private static final long CONE_HEAP_PER_LINE = 900;

    private static final long CONE_HEAP_PER_ENTRY = 80;

    /** A model with more variables in regions is taken to be sparse beyond these. */
    private static final long MOST_DENSE = 2_000;

    /** Residuals and the like, each as long as the table. */
    private static final long WORKING_COLUMNS = 10;

    /** Each row's group, predecessor and weight, and the groups' own figures. */
    private static final long GROUP_COLUMNS = 6;

    /** The fit's and the region's factors, and the search's vertices with their own factorisation. */
    private static final long SQUARE_MATRICES = 9;

    /** A refit copies this many rows at a time. */
    private static final long BLOCK_ROWS = 1_536;

    public static Footprint of(Request request) {
        if (!request.method().auto()) {
            return of(request, UnaryOperator.identity());
        }
        List<Observations> tables = request.tables();
        LinearProgram model = request.model();
        boolean curved = tables.stream().anyMatch(table -> amounts(table, model).size() <= Capacity.SMOOTH_AMOUNTS);
        boolean straight = !request.mayBend(null) || tables.stream().anyMatch(table -> !surelyBends(table, model));
        Footprint curve = of(
                request,
                method -> method.toBuilder()
                        .errors(Errors.AR1)
                        .shape(curved ? Shape.SMOOTH : method.shape())
                        .build());
        Footprint line = !straight
                ? curve
                : of(
                        request,
                        method -> method.toBuilder()
                                .errors(Errors.AR1)
                                .within(Within.HULL)
                                .region(RegionKind.BOOTSTRAP)
                                .build());
        return new Footprint(Math.max(curve.heapBytes, line.heapBytes), Math.max(curve.nativeBytes, line.nativeBytes));
    }

    private static List<String> amounts(Observations table, LinearProgram model) {
        Set<String> variables = Set.copyOf(model.names());
        return table.columns().stream()
                .filter(name -> variables.contains(name)
                        && !name.equals(table.response())
                        && !table.known().contains(name))
                .toList();
    }

    /** But for a table so short that either fit is small. */
    private static boolean surelyBends(Observations table, LinearProgram model) {
        List<String> amounts = amounts(table, model);
        return table.rowCount() > 0
                && amounts.size() <= Capacity.SMOOTH_AMOUNTS
                && amounts.stream().map(table::values).anyMatch(Vectors::hasThreeValues);
    }

    /** @param heaviest turns each table's settings into the most demanding that {@code auto} could choose */
    private static Footprint of(Request request, UnaryOperator<Method> heaviest) {
        LinearProgram model = request.model();
        Method method = heaviest.apply(request.method());
        List<Size> sizes = new ArrayList<>();
        Stream.ofNullable(request.evidence()).forEach(evidence -> sizes.add(size(evidence, model, method)));
        request.estimatedConstraints()
                .values()
                .forEach(each -> sizes.add(size(
                        each.evidence(), model, heaviest.apply(Objects.requireNonNullElse(each.method(), method)))));
        long terms = model.constraints().stream().mapToLong(Constraint::size).sum();
        long lines = (long) model.variables().size() + model.constraints().size();
        boolean cones = !request.estimatedConstraints().isEmpty();
        boolean cuts = cones && model.hasIntegers();
        // The factor's dense block has about a row for each variable that a region involves.
        long dense = Math.min(lines, sizes.stream().mapToLong(Size::costs).sum());
        long heap = cones
                ? CONE_HEAP_PER_LINE * lines
                        + 2 * HEAP_PER_TERM * terms
                        + Double.BYTES * Math.min(dense * dense, MOST_DENSE * MOST_DENSE)
                : 0;
        for (Size size : sizes) {
            long costs = size.costs();
            heap += Double.BYTES
                    * (size.doubles()
                            + (SQUARE_MATRICES + (method.search() == SearchKind.ANNEALING ? 3 : 0)) * costs * costs);
            // An envelope holds the region's factor as rows.
            terms += (model.hasIntegers() ? costs * costs / 2 : 0) + (request.baseline() == null ? 0 : 2 * costs);
            lines += (cuts ? CUTS_PER_COST * costs : 0) + (request.baseline() == null ? 0 : 2 * costs);
            long weights = method.within() == Within.HULL ? size.pastRows() : 0;
            heap += cones
                    ? CONE_HEAP_PER_ENTRY * costs * costs + weights * (CONE_HEAP_PER_LINE + 2 * HEAP_PER_TERM * costs)
                    : 0;
            // Without integers the LP solver holds few of the hull's weights.
            if (model.hasIntegers()) {
                terms += weights * costs;
                lines += weights;
            } else {
                heap += weights * (HEAP_PER_TERM * costs + HEAP_PER_LINE);
            }
        }
        return new Footprint(
                LEAST
                        + heap
                        + (model.hasIntegers() ? Search.TREE_BYTES : 0)
                        + HEAP_PER_TERM * terms
                        + HEAP_PER_LINE * lines,
                LEAST
                        + (model.hasIntegers() ? INTEGER_FACTOR : 1)
                                * (NATIVE_PER_TERM * terms + NATIVE_PER_LINE * lines));
    }

    private record Size(long costs, long doubles, long pastRows) {}

    private static Size size(Evidence evidence, LinearProgram model, Method method) {
        return evidence.match(new Evidence.Cases<>() {
            @Override
            public Size observations(Observations table) {
                long costs = Math.min(
                        table.columns().size(), Math.min(model.variables().size(), Capacity.ESTIMATED_VARIABLES) + 1);
                long effects = effects(table);
                // A table with no more rows than costs is rejected before anything is worked out.
                costs = Math.min(costs + effects, table.rowCount());
                long copies = effects
                        + (method.errors() == Errors.AR1 ? costs + 1 : 0)
                        + (effects > 0 ? table.columns().size() : 0)
                        + (table.groups() == null ? 0 : groupColumns(method, table.rowCount(), costs));
                return new Size(
                        costs,
                        table.rowCount() * (table.columns().size() + copies)
                                + fitDoubles(method, table.rowCount(), costs)
                                + (method.shape() == Shape.SMOOTH ? smoothDoubles(table, costs) : 0),
                        table.rowCount());
            }

            @Override
            public Size samples(Samples samples) {
                Observations table = samples.table();
                return new Size(
                        Math.min(table.columns().size(), Capacity.ESTIMATED_VARIABLES),
                        table.rowCount() * (4L * table.columns().size() + WORKING_COLUMNS),
                        0);
            }

            @Override
            public Size estimate(Estimate estimate) {
                long costs = estimate.variables().size();
                return new Size(costs, 3 * costs * costs, 0);
            }
        });
    }

    /** A copy of the columns without the groups' levels, and a second while lad, ar1 or the jackknife works from the first. */
    private static long groupColumns(Method method, long rows, long costs) {
        boolean second = method.estimator() == Estimator.LAD
                || method.errors() == Errors.AR1
                || method.region() == RegionKind.JACKKNIFE;
        // The test of autocorrelation whitens the columns of a table that is short for its width.
        boolean whitened = rows < 100 * (costs + 1) * (costs + 1);
        return GROUP_COLUMNS + (costs + 2) * (1 + (second ? 1 : 0) + (whitened ? 1 : 0));
    }

    /** The scaled copies of the columns, and the greater of what choosing the kernel and fitting all rows hold. */
    private static long smoothDoubles(Observations table, long columns) {
        long rows = Math.max(1, table.rowCount());
        long groups = table.groups() == null || !table.columns().contains(table.groups())
                ? 1
                : Groups.of(table.values(table.groups())).count();
        return rows * (columns + WORKING_COLUMNS)
                + Kriging.doubles(rows, Math.max(1, groups), columns, Crew.SHARED.lanes());
    }

    /** The columns that the controls become. */
    private static long effects(Observations table) {
        long effects = 0;
        for (String name : Stream.concat(table.controls().stream(), table.categories().stream())
                .distinct()
                .toList()) {
            int place = table.columns().indexOf(name);
            List<String> levels = table.levels(name);
            boolean category = place >= 0
                    && (table.categories().contains(name)
                            || (levels != null && !levels.stream().limit(1).allMatch(Dates::isDate)));
            effects += category
                    ? Arrays.stream(table.column(place))
                            .distinct()
                            .limit(Capacity.CONTROL_EFFECTS)
                            .count()
                    : 1;
        }
        return Math.min(effects, Capacity.CONTROL_EFFECTS);
    }

    private static long fitDoubles(Method method, long rows, long costs) {
        boolean lad = method.estimator() == Estimator.LAD;
        boolean resampled = method.region() != RegionKind.F;
        long doubles = WORKING_COLUMNS * rows + (lad || resampled ? rows * costs : 0);
        // With many ties a lad band takes in much of the table.
        long lane = WORKING_COLUMNS * rows / 2
                + (costs + 1) * (2 * costs + Math.min(rows, BLOCK_ROWS))
                + (lad ? rows * (costs + WORKING_COLUMNS) / 2 : 0);
        int lanes = Math.max(resampled ? Crew.SHARED.lanes() : 0, lad ? 2 : 0);
        boolean batched = resampled && !lad && rows > 0;
        return doubles
                + lanes * lane
                + (batched ? SquaresBatch.doubles(rows, Math.min(costs, SquaresBatch.MOST_PARAMETERS)) : 0);
    }
}
