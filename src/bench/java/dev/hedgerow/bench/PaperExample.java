package dev.hedgerow.bench;

import dev.hedgerow.job.Status;
import dev.hedgerow.solve.Request;
import dev.hedgerow.solve.Result;
import dev.hedgerow.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The paper's two-variable example, with a check on every answer. */
final class PaperExample {
    private static final double OBJECTIVE = 10.734241;

    private PaperExample() {}

    static byte[] message() throws IOException {
        return Files.readAllBytes(Path.of("examples/paper.json"));
    }

    static Result solve(Request request) {
        Result result = new Solver().solve(request);
        if (result.status() != Status.OPTIMAL || Math.abs(result.objective() - OBJECTIVE) > 1e-5) {
            throw new IllegalStateException("A wrong answer: " + result);
        }
        return result;
    }
}
