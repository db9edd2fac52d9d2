package dev.hedgerow.study;

import dev.hedgerow.solve.Result;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Runs a study. Results are summed in the order of their requests, so neither threads nor workers change a figure. */
public final class Studies {
    private final SolverPool solvers;
    private final Listener listener;
    private final Deque<Open> open = new ArrayDeque<>();
    private final long total;
    private long done;

    /** Hears of a study as it goes, on the thread that runs it. */
    public interface Listener {
        void finished(StudyRow row);

        default void advanced(long done, long total) {}
    }

    private record Open(Cell cell, boolean last, Future<Result> result) {}

    private Studies(SolverPool solvers, Listener listener, long total) {
        this.solvers = solvers;
        this.listener = listener;
        this.total = total;
    }

    /**
     * Fills every cell. Interrupt the thread to stop; the listener then has the finished cells.
     *
     * @throws ExecutionException if the pool could not give a result
     */
    public static void run(Study study, SolverPool solvers, Listener listener)
            throws InterruptedException, ExecutionException {
        List<Cell> cells = study.cells();
        new Studies(solvers, listener, cells.stream().mapToLong(Cell::runs).sum()).fill(cells);
    }

    private void fill(List<Cell> cells) throws InterruptedException, ExecutionException {
        for (Cell cell : cells) {
            for (int run = 0; run < cell.runs(); run++) {
                if (open.size() >= solvers.capacity()) {
                    takeOldest();
                }
                open.add(new Open(cell, run == cell.runs() - 1, solvers.submit(cell.request(run))));
            }
        }
        while (!open.isEmpty()) {
            takeOldest();
        }
    }

    private void takeOldest() throws InterruptedException, ExecutionException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Open oldest = open.remove();
        oldest.cell().add(oldest.result().get());
        listener.advanced(++done, total);
        if (oldest.last()) {
            listener.finished(oldest.cell().row());
        }
    }
}
