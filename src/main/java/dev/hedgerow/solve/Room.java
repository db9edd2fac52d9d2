package dev.hedgerow.solve;

import dev.hedgerow.evidence.PastDecisions;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.region.Ellipsoid;
import dev.hedgerow.search.Search;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.problem.SearchResult;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Tells whether {@code within} leaves almost no choice, by how far plans can differ along a few random directions. */
final class Room {
    private static final int DIRECTIONS = 3;

    /** Less than this share of the room that both the model and the past rows have is almost none. */
    private static final double LITTLE = 0.05;

    /** The decision is in hand, so this gets little time. */
    private static final double SECONDS = 5;

    private static final double GAP = 1e-4;

    private Room() {}

    /**
     * @param confined the program with the limits of {@code within}
     * @param unconfined the same without them
     */
    static boolean isLittle(LinearProgram confined, LinearProgram unconfined, PastDecisions past, Job job) {
        Job aside = job.aside(SECONDS);
        SplittableRandom random = new SplittableRandom(0);
        double[][] columns = past.estimated().values().toArray(double[][]::new);
        boolean narrowed = false;
        for (int k = 0; k < DIRECTIONS; k++) {
            double[] direction = Arrays.stream(columns)
                    .mapToDouble(Room::spread)
                    .map(spread -> spread > 0 ? random.nextGaussian() / spread : 0)
                    .toArray();
            double tried = spread(Vectors.combine(columns, direction, columns[0].length));
            double left = width(confined, past.places(), direction, aside);
            if (!(left < LITTLE * tried)) {
                return false;
            }
            double allowed = width(unconfined, past.places(), direction, aside);
            narrowed |= allowed > LITTLE * tried && left < LITTLE * allowed;
        }
        return narrowed;
    }

    private static double spread(double[] values) {
        return StatUtils.max(values) - StatUtils.min(values);
    }

    /** Infinite if the program has no limit that way, and NaN if that could not be worked out. Integers are relaxed. */
    private static double width(LinearProgram program, int[] places, double[] direction, Job job) {
        double[] costs = new double[program.variables().size()];
        IntStream.range(0, places.length).forEach(k -> costs[places[k]] = direction[k]);
        List<Variable> relaxed = IntStream.range(0, costs.length)
                .mapToObj(j -> {
                    Variable variable = program.variables().get(j);
                    return new Variable(variable.name(), variable.lower(), variable.upper(), costs[j], false);
                })
                .toList();
        return optimum(new LinearProgram(Sense.MAXIMIZE, relaxed, program.constraints(), 0), job)
                - optimum(new LinearProgram(Sense.MINIMIZE, relaxed, program.constraints(), 0), job);
    }

    private static double optimum(LinearProgram program, Job job) {
        try {
            SearchResult found = Search.plain(new Problem(program, new int[0], Ellipsoid.empty()), GAP, job);
            return found.status() == Status.UNBOUNDED
                    ? program.sense().sign() * Double.POSITIVE_INFINITY
                    : found.status() == Status.OPTIMAL && found.best() != null
                            ? found.best().objective()
                            : Double.NaN;
        } catch (ArithmeticException beyondPrecision) {
            return Double.NaN;
        }
    }
}
