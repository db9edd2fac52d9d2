package dev.hedgerow.search.constrained;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.lp.GrowingLp;
import dev.hedgerow.search.problem.Tolerances;
import dev.hedgerow.search.problem.UncertainLimit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows that stand for one uncertain limit in a growing LP. A limit that is never in the way gets none. */
final class LimitCuts {
    /** Plain cuts close in quadratically where the optimum is a corner. Where so many did not, it is on a curve. */
    private static final int PLAIN_CUTS = 3;
    /** The rows are this many units, so that the solver's tolerance is far below what counts as a breach. */
    private static final double FINENESS = 100;

    private final UncertainLimit limit;
    private final GrowingLp lp;
    private final Job job;
    /** For each row, the point of the ball that it was cut at. */
    private final Map<Integer, double[]> cuts = new LinkedHashMap<>();

    private @Nullable SpreadCuts envelope;
    private double backOff;

    LimitCuts(UncertainLimit limit, GrowingLp lp, Job job) {
        this.limit = limit;
        this.lp = lp;
        this.job = job;
    }

    /** How much of the spread at x the rows missed, as a share of it. */
    double missed(double[] x) {
        double missed = limit.breach(x) + backOff;
        return missed > Tolerances.CANCELLATION * limit.magnitude(x) ? missed / Math.max(missed, limit.spread(x)) : 0;
    }

    /** Cuts off a point or a ray that the rows should not have let through; false if there is no cut to make. */
    boolean cutOff(double[] x) {
        double unit = limit.unitIn(lp, x) / FINENESS;
        double[] z = limit.worstPoint(x);
        if (envelope != null) {
            return envelope.cutOff(x);
        }
        cuts.put(limit.addTo(lp, z, unit), z);
        if (cuts.size() > PLAIN_CUTS) {
            envelope = new SpreadCuts(lp, limit.region(), limit.places(), limit.spread(x), 0, job);
            envelope.cutAround(z, -0.3, 0.3);
            cuts.put(limit.addTo(lp, new double[z.length], unit, envelope.spread()), new double[z.length]);
        }
        return true;
    }

    /** Draws the rows in by this share of the spread at x, so that the next point may meet the limit itself. */
    void backOff(double share, double[] x) {
        backOff = cuts.isEmpty() ? 0 : share * limit.spread(x);
        cuts.keySet().forEach(row -> lp.setUpper(row, limit.room() - backOff));
    }

    /** What backing off has cost the LP's optimum, by its prices. */
    double forgone(double[] prices) {
        return backOff * cutPrices(prices);
    }

    private double cutPrices(double[] prices) {
        return cuts.keySet().stream().mapToDouble(row -> prices[row]).sum();
    }

    /** The price of the limit as a whole, which takes in that of the program's own row. */
    double price(double[] prices) {
        return Math.max(0, limit.sign() * prices[limit.row()]) + Math.max(0, cutPrices(prices));
    }

    /** The cuts, averaged by their prices. */
    double[] average(double[] prices, double[] x) {
        double price = price(prices);
        double[] sum = envelope == null ? new double[limit.places().length] : envelope.lean(prices);
        cuts.forEach((row, z) -> Vectors.add(sum, prices[row], z));
        return price > 0 ? limit.region().norm().pullInside(Vectors.times(1 / price, sum)) : limit.worstPoint(x);
    }
}
