package dev.hedgerow.study;

import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import java.util.concurrent.Future;

/** Where a study's requests are solved. */
public interface SolverPool extends AutoCloseable {
    /** Does not wait. The future has the request's first result, or fails if none can come. */
    Future<Result> submit(Request request);

    /** How many requests may be open at once. */
    int capacity();

    /** Cancels the open requests. */
    @Override
    void close();
}
