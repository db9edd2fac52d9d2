package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.Status;
import dev.hedgerow.method.Outlook;
import dev.hedgerow.model.LinearProgram;
import dev.hedgerow.model.Sense;
import dev.hedgerow.model.Variable;
import dev.hedgerow.search.problem.Certificate;
import dev.hedgerow.search.problem.Decision;
import dev.hedgerow.search.problem.Proof;
import dev.hedgerow.search.problem.SearchResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Hands the last check findings that no sound search would give. */
class VerificationTest {
    private static final double NONE = Problems.NONE;

    /** Maximise a + 2b, where a + b is at most 4 and b at most 3: 7 at (1, 3). */
    private static LinearProgram model(boolean whole, double limit) {
        return LinearProgram.builder(Sense.MAXIMIZE)
                .variable(new Variable("a", 0, NONE, 1.0, whole))
                .variable(new Variable("b", 0, 3, 2.0, whole))
                .atMost("r", Map.of("a", 1, "b", 1), limit)
                .build();
    }

    private static Verification.Verdict check(LinearProgram model, SearchResult finding, double[]... known) {
        Formulation formulation = new Formulation(model);
        Translation translation = new Translation(formulation, List.of(), new double[0]);
        return new Verification(formulation, translation, translation.problem(), Outlook.PESSIMISTIC, 1e-6)
                .check(finding, List.of(known));
    }

    private static Proof priced(double price) {
        return new Proof(new double[0], new double[] {price}, List.of());
    }

    private static SearchResult optimal(double a, double b, Certificate certificate) {
        Decision best = new Decision(new double[] {a, b}, a + 2 * b, a + 2 * b, new double[0]);
        return new SearchResult(Status.OPTIMAL, best, null, a + 2 * b, null, 0.0, null, List.of(), null, certificate);
    }

    private static SearchResult verdict(Status status, Certificate certificate) {
        return new SearchResult(status, null, null, null, null, null, null, List.of(), null, certificate);
    }

    @Test
    void anOptimumStandsOnlyWithPricesThatProveIt() {
        Certificate prices = new Certificate.Dual(List.of(priced(1)));
        assertThat(check(model(false, 4), optimal(1, 3, prices)).fault()).isNull();

        SearchResult lesser = check(model(false, 4), optimal(4, 0, prices)).finding();
        assertThat(lesser.status()).isEqualTo(Status.BEST_FOUND);
        assertThat(lesser.bound()).isEqualTo(7);
        assertThat(check(model(false, 4), optimal(1, 3, new Certificate.Tree(0)))
                        .finding()
                        .bound())
                .isNull();
    }

    @Test
    void aPlanThatBreaksARowIsWithheld() {
        Verification.Verdict verdict = check(model(true, 1e8), optimal(1e8, 3, new Certificate.Tree(0)));

        assertThat(verdict.finding()).isNull();
        assertThat(verdict.fault()).contains("constraint \"r\"");
    }

    @Test
    void aKnownPlanDisprovesABoundAndTakesItsPlace() {
        SearchResult finding = check(
                        model(true, 4), optimal(2, 2, new Certificate.Tree(0)), new double[] {1, 3}, new double[] {9, 3
                        })
                .finding();

        assertThat(finding.status()).isEqualTo(Status.BEST_FOUND);
        assertThat(finding.best().objective()).isEqualTo(7);
        assertThat(finding.bound()).isNull();
    }

    @Test
    void infeasibleNeedsAFarkasCertificate() {
        SearchResult proved = verdict(Status.INFEASIBLE, new Certificate.Farkas(priced(1), new double[2]));

        assertThat(check(model(false, -1), proved).fault()).isNull();
        assertThat(check(model(false, 4), proved).finding()).isNull();
        assertThat(check(model(false, -1), SearchResult.none(Status.INFEASIBLE)).finding())
                .isNull();
    }

    @Test
    void withIntegersAKnownPlanContradictsInfeasible() {
        SearchResult none = verdict(Status.INFEASIBLE, new Certificate.Tree(0));

        assertThat(check(model(true, 4), none, new double[] {1, 1}).finding().status())
                .isEqualTo(Status.BEST_FOUND);
    }

    @Test
    void unboundedNeedsAFeasiblePointAndARayThatGains() {
        SearchResult alongA = verdict(Status.UNBOUNDED, new Certificate.Ray(new double[2], new double[] {1, 0}));

        assertThat(check(model(true, NONE), alongA).fault()).isNull();
        assertThat(check(model(true, 4), alongA).finding()).isNull();
        for (Certificate wrong : List.of(
                new Certificate.Ray(new double[2], new double[] {0, 1}),
                new Certificate.Ray(new double[2], new double[2]),
                new Certificate.Ray(new double[] {0, 4}, new double[] {1, 0}))) {
            assertThat(check(model(false, NONE), verdict(Status.UNBOUNDED, wrong))
                            .finding())
                    .isNull();
        }
    }
}
