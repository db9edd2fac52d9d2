package dev.hedgerow.bench;

import dev.hedgerow.format.RequestReader;
import dev.hedgerow.model.Observations;
import dev.hedgerow.solve.Request;

/** The paper's model from 250 synthetic rows: the fit, the region and the search, beside R's. */
final class PaperContest {
    private PaperContest() {}

    static Peers.Standing standing() throws Exception {
        Observations table = SyntheticTable.of(250, 2);
        Request request = Request.of(RequestReader.read(PaperExample.message()).model(), table);
        return new Peers.Standing(
                "the paper's example from 250 rows",
                Peers.ours(request, 5_001, result -> new double[] {result.objective()}),
                SyntheticTable.enter("paper.R", table),
                1e-6);
    }
}
