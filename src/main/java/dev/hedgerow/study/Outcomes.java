package dev.hedgerow.study;

import dev.hedgerow.job.Status;
import dev.hedgerow.solve.Result;
import java.util.Map;

/** What a cell's runs promised, beside what their decisions were truly worth. */
final class Outcomes {
    private final Truth truth;
    private final Tally objective = new Tally();
    private final Tally trueValue = new Tally();
    private final Tally held = new Tally();

    Outcomes(Truth truth) {
        this.truth = truth;
    }

    /** False, with nothing counted, unless the search ran to its end and found a decision. */
    boolean add(Result result) {
        Double promise = result.objective();
        Map<String, Double> decision = result.solution();
        boolean finished = result.status() == Status.OPTIMAL || result.status() == Status.BEST_FOUND;
        if (!finished || promise == null || decision == null) {
            return false;
        }
        objective.add(promise);
        trueValue.add(truth.valueOf(decision));
        held.add(truth.keeps(promise, decision));
        return true;
    }

    Tally objective() {
        return objective;
    }

    Tally trueValue() {
        return trueValue;
    }

    Tally held() {
        return held;
    }
}
