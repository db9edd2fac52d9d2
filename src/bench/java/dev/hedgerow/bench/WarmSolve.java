package dev.hedgerow.bench;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.format.ResultJson;
import dev.hedgerow.job.Job;
import dev.hedgerow.lp.LpSolver;
import dev.hedgerow.lp.ScalingHints;
import dev.hedgerow.solve.Request;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Times the paper's example in a warm JVM, and the LP work that no solve can avoid. */
final class WarmSolve implements Benchmark {
    private static final int WARM_UPS = 20_000;
    private static final int RUNS = 20_000;

    /** Costs with different optimal vertices, so that each re-solve has to pivot. */
    private static final double[][] COSTS = {{1.282, 1.684}, {0.9, 2.0}};

    @Override
    public void run(List<String> arguments) throws IOException {
        byte[] message = PaperExample.message();
        Request request = RequestReader.read(message);
        System.out.println(
                "LP solves in one solve: " + PaperExample.solve(request).work().lpSolves());
        Timing.of(WARM_UPS, RUNS, () -> PaperExample.solve(request)).print("solve");
        Timing.of(WARM_UPS, RUNS, () -> ResultJson.write(PaperExample.solve(RequestReader.read(message))))
                .print("read JSON, solve, write JSON");
        Timing.of(WARM_UPS, RUNS, () -> {
                    try (LpSolver lp = open(request)) {
                        return lp.maximize(COSTS[0]);
                    }
                })
                .print("set up an LP, solve it once, free it");
        try (LpSolver lp = open(request)) {
            AtomicInteger turn = new AtomicInteger();
            Timing.of(WARM_UPS, RUNS, () -> lp.maximize(COSTS[turn.getAndIncrement() % COSTS.length]))
                    .print("solve it again at other costs");
        }
    }

    private static LpSolver open(Request request) {
        Job job = new Job();
        job.start(request.limits().seconds());
        return new LpSolver(request.model(), ScalingHints.of(COSTS[0]), job);
    }
}
