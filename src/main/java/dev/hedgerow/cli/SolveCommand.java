package dev.hedgerow.cli;

import dev.hedgerow.format.bytes.Heap;
import dev.hedgerow.job.Job;
import dev.hedgerow.job.Rejection;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Solves requests one after another, in this process. */
@Command(
        name = "solve",
        description = "Solves requests in this process, with no broker.",
        footer = {
            "%ndocs/choosing.md says which method suits which data.",
            "%nExamples:",
            "  hedgerow solve examples/paper.json --confidence 0.99",
            "  hedgerow solve examples/bakery/request.json --estimator lad --region bootstrap --scheme pairs",
            "  hedgerow solve --model examples/workshop/plan.lp --data examples/workshop/months.csv",
            "%nExit status: 0 a decision was found, 1 failed, 2 rejected or a wrong call, 3 infeasible or unbounded,"
                    + " 4 stopped with no decision. Of several, the lowest above 0."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ResultPrinter printer;

    @Mixin
    private InputOptions requests;

    @Override
    public Integer call() {
        Solver solver = new Solver();
        for (Input input : requests.inputs()) {
            printer.print(solve(solver, input));
        }
        return printer.exitStatus();
    }

    private Result solve(Solver solver, Input input) {
        try (ProgressDisplay progress = ProgressDisplay.bar(spec.commandLine().getErr())) {
            return solver.solve(input.request(), new Job(progress));
        } catch (Rejection rejection) {
            return Result.rejected(input.id(), rejection);
        } catch (OutOfMemoryError e) {
            return Result.failed(input.id(), "Memory ran out. " + Heap.ADVICE);
        }
    }
}
