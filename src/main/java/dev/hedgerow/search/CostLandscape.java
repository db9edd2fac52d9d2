package dev.hedgerow.search;

import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.Sense;
import dev.hedgerow.region.Norm;
import dev.hedgerow.search.annealing.Landscape;
import dev.hedgerow.search.continuous.AlternatingAscent;
import dev.hedgerow.search.problem.Problem;
import dev.hedgerow.search.strategy.SearchBounds;
import dev.hedgerow.search.strategy.Strategy;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The LP's optimum as a function of the region's costs. The strategy keeps what it can use of each solve. */
record CostLandscape(
        Problem problem,
        Outlook outlook,
        Strategy strategy,
        SearchBounds bounds,
        SearchProgress progress,
        Consumer<Annealing> annealed)
        implements Landscape {
    private static final int MOST_RESTARTS = 24;

    /** Trials times the model's size, past which there are no more restarts. */
    private static final double EFFORT = 5e6;

    @Override
    public int dimension() {
        return problem.dimension();
    }

    @Override
    public Norm norm() {
        return problem.region().norm();
    }

    @Override
    public Sense sense() {
        return outlook == Outlook.OPTIMISTIC ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    @Override
    public double valueAt(double[] z) {
        return strategy.valueAt(z);
    }

    @Override
    public void onTemperatureStep(int step, int total, double temperature, double value) {
        progress.temperatureStep(bounds, step, total, temperature, problem.reported(value));
    }

    @Override
    public void onSettings(Annealing used) {
        annealed.accept(used);
    }

    @Override
    public void polish() {
        strategy.polish();
    }

    /** Only the optimistic search has local optima, and not where its corners can all be tried. */
    @Override
    public int restarts(int levels, int trials) {
        int affordable = (int) (EFFORT / problem.size() / levels / trials);
        boolean localOptima = outlook == Outlook.OPTIMISTIC && !AlternatingAscent.isExact(problem);
        return localOptima ? Math.min(affordable, Math.min(MOST_RESTARTS, 2 * dimension() + 2)) : 0;
    }

    /** The costs that favour one variable, since a local optimum often hides a decision that depends on one cost. */
    @Override
    public double[] startAlong(int cost, SplittableRandom random) {
        double[] amounts = new double[dimension()];
        double sign = problem.signs()[cost];
        amounts[cost] = sign == 0 ? random.nextDouble(-1, 1) : sign;
        return problem.favouring(amounts);
    }
}
