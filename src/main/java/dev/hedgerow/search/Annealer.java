package dev.hedgerow.search;

import dev.hedgerow.job.Job;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.Outlook;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The walks of Algorithms 2 and 3, over the region's costs. Each trial is a probe of the search that follows them. */
final class Annealer {
    /** Probes on the region's edge that measure the landscape before the first walk. */
    private static final int SOUNDINGS = 4;

    private final Problem problem;
    private final Strategy strategy;
    private final Bracket bracket;
    private final Method method;
    private final Job job;
    private final SplittableRandom random;
    private int temperatureSteps;

    Annealer(Prober prober, Strategy strategy, Method method, Job job) {
        this.problem = prober.problem();
        this.bracket = prober.bracket();
        this.strategy = strategy;
        this.method = method;
        this.job = job;
        this.random = new SplittableRandom(method.seed());
    }

    /** Tells the settings as soon as they are worked out, so that a job that is stopped reports them too. */
    void run(Consumer<Annealing> used) {
        double[] center = new double[problem.dimension()];
        double central = strategy.probe(center);
        strategy.polish();
        Annealing asked = Objects.requireNonNullElse(method.annealing(), Annealing.AUTOMATIC);
        AnnealingPlan schedule = AnnealingPlan.of(asked, problem, method.outlook(), slope(central));
        used.accept(schedule.asUsed());
        walk(center, schedule);
        int first = random.nextInt(problem.dimension());
        for (int restart = 0; restart < schedule.restarts(); restart++) {
            // A trap often hides a decision that stakes much on one uncertain cost.
            boolean staked = restart % 2 == 0 && restart / 2 < problem.dimension();
            walk(staked ? bestFor((first + restart / 2) % problem.dimension()) : onEdge(), schedule);
        }
    }

    private void walk(double[] start, AnnealingPlan schedule) {
        double up = method.outlook() == Outlook.OPTIMISTIC ? 1 : -1;
        Walk walk = new Walk(start, problem.region(), schedule, z -> up * strategy.probe(z), random::nextDouble, job);
        double temperature = schedule.temperature();
        for (int level = 0; level < schedule.levels(); level++) {
            walk.roam(temperature);
            temperatureSteps++;
            bracket.reportTemperatureStep(temperatureSteps, schedule.total(), temperature, up * walk.height());
            temperature = Math.max(Double.MIN_NORMAL, temperature * schedule.cooling());
        }
        strategy.polish();
    }

    /** The mean change of the LP's optimum for a unit of distance from the centre; 1 if none was seen. */
    private double slope(double central) {
        double sum = 0;
        int count = 0;
        for (int sounding = 0; sounding < SOUNDINGS; sounding++) {
            double[] z = onEdge();
            double slope = Math.abs(strategy.probe(z) - central) / Vectors.norm(z);
            if (slope > 0 && Double.isFinite(slope)) {
                sum += slope;
                count++;
            }
        }
        return count == 0 ? 1 : sum / count;
    }

    private double[] onEdge() {
        return problem.region()
                .extreme(random.doubles(problem.dimension(), -1, 1).toArray());
    }

    private double[] bestFor(int cost) {
        double[] stake = new double[problem.dimension()];
        double sign = problem.signs()[cost];
        stake[cost] = sign == 0 ? random.nextDouble(-1, 1) : sign;
        return problem.favouring(stake);
    }
}
