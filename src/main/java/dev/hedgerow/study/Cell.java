package dev.hedgerow.study;

import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;

/** One method on one kind of data, over several runs. It keeps sums and not results, so runs cost no memory. */
public interface Cell {
    int runs();

    /** Depends on the study's seed and the run alone, so that any pool gives the same numbers. */
    Request request(int run);

    /** Takes each run's result once, in the order of the runs. */
    void add(Result result);

    StudyRow row();
}
