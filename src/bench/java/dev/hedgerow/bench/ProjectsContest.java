package dev.hedgerow.bench;

import dev.hedgerow.search.Projects;
import dev.hedgerow.solve.Result;
import java.util.List;
import java.util.Locale;

/** Choosing among projects, beside SCIP on the whole cone program. */
final class ProjectsContest implements Benchmark {
    @Override
    public void run(List<String> arguments) throws Exception {
        List<SharedCase> cases = SharedCase.read(arguments, "projects");
        double gain = 0;
        for (SharedCase each : cases) {
            Entrant ours = Entrant.ofTask("Hedgerow, all cores", 3, () ->
                    new double[] {RowsContest.proved(each.request()).objective()});
            List<Entrant> scip = new ConeProgram(each.request().model(), RowsContest.proved(each.request()))
                    .enter("cone.py", "scip");
            Peers.print(new Peers.Standing(each.name(), List.of(ours), scip, 1e-4));
            gain += Math.log(scip.get(0).seconds() / ours.seconds()) / cases.size();
        }
        System.out.printf(Locale.ROOT, "%nSCIP's time over ours, in geometric mean: %.1f%n", Math.exp(gain));
        for (int budgets = 1; budgets <= 3; budgets++) {
            Result result = RowsContest.proved(Projects.request(40, budgets, 1));
            System.out.printf(
                    Locale.ROOT,
                    "40 projects and %d budgets: %.2f s, %,d LPs%n",
                    budgets,
                    result.seconds(),
                    result.work().lpSolves());
        }
    }
}
