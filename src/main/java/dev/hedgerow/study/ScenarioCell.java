package dev.hedgerow.study;

import dev.hedgerow.job.Status;
import dev.hedgerow.job.Words;
import dev.hedgerow.solve.Claim;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;

/** Judges a scenario's promises by its truth. Scenarios of one world see the same data sets. */
final class ScenarioCell implements Cell {
    private final String part;
    private final Scenario scenario;
    private final int runs;
    private final long seed;
    private final Deque<Scenario.Trial> open = new ArrayDeque<>();
    private final Tally held = new Tally();
    private final Tally doubted = new Tally();
    private final Tally broken = new Tally();
    private final Tally promised = new Tally();
    private final Tally trueValue = new Tally();
    private final Tally cost = new Tally();
    private final Tally regret = new Tally();

    ScenarioCell(CoverageStudy.Part part, Scenario scenario, int runs, long seed) {
        this.part = Words.of(part);
        this.scenario = scenario;
        this.runs = runs;
        this.seed = seed;
    }

    @Override
    public int runs() {
        return runs;
    }

    @Override
    public Request request(int run) {
        open.add(scenario.draw().apply(Streams.of(seed, scenario.world().hashCode(), run)));
        return open.getLast().request();
    }

    @Override
    public void add(Result result) {
        Scenario.Trial trial = open.remove();
        Map<String, Double> decision = result.solution();
        Claim claim = result.claim();
        boolean finished = result.status() == Status.OPTIMAL || result.status() == Status.BEST_FOUND;
        if (!finished || decision == null || claim == null) {
            return;
        }
        double[] x = decision.values().stream().mapToDouble(Double::doubleValue).toArray();
        double sign = trial.request().model().sense().sign();
        double promise = Objects.requireNonNull(result.objective());
        double worth = trial.worth().applyAsDouble(x);
        boolean kept = sign * (worth - promise) >= -1e-9 * Math.abs(promise)
                && trial.allowed().test(x);
        held.add(kept);
        broken.add(!kept && claim.kind() == Claim.Kind.GUARANTEE);
        promised.add(promise);
        trueValue.add(worth);
        doubted.add(claim.kind() == Claim.Kind.DOUBTFUL);
        cost.add(sign * (trial.optimum() - promise));
        regret.add(sign * (trial.optimum() - worth));
    }

    @Override
    public StudyRow row() {
        return new StudyRow()
                .with("part", part)
                .with("world", scenario.world())
                .with("method", scenario.settings())
                .with("assumptions", scenario.sound() ? "met" : "broken")
                .with("runs", held.count())
                .with("unfinished", runs - held.count())
                .with("held", held.mean())
                .with("heldError", held.error())
                .with("doubted", doubted.mean())
                .with("brokenGuarantee", broken.mean())
                .with("brokenGuaranteeError", broken.error())
                .with("promised", promised.mean())
                .with("trueValue", trueValue.mean())
                .with("cost", cost.mean())
                .with("costError", cost.error())
                .with("regret", regret.mean())
                .with("regretError", regret.error());
    }
}
