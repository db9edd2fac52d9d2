package dev.hedgerow.study;

import dev.hedgerow.job.Job;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Solves in this process, one request on each thread. */
public final class LocalPool implements SolverPool {
    private static final int OPEN_PER_THREAD = 16;

    private final int threads;
    private final ExecutorService pool;
    private final Set<Job> open = ConcurrentHashMap.newKeySet();

    public LocalPool(int threads) {
        this.threads = threads;
        this.pool = Executors.newFixedThreadPool(threads);
    }

    @Override
    public Future<Result> submit(Request request) {
        Job job = new Job();
        open.add(job);
        return pool.submit(() -> {
            Result result = new Solver().solve(request, job);
            open.remove(job);
            return result;
        });
    }

    @Override
    public int capacity() {
        return OPEN_PER_THREAD * threads;
    }

    @Override
    public void close() {
        pool.shutdownNow();
        open.forEach(Job::cancel);
    }
}
