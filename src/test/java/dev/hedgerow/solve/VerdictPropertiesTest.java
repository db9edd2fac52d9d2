package dev.hedgerow.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hedgerow.job.Status;
import dev.hedgerow.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every verdict on tiny jobs against {@link Enumeration}. Set -Dhedgerow.verdicts to try more seeds of each twist. */
class VerdictPropertiesTest {
    private static final int SEEDS = Integer.getInteger("hedgerow.verdicts", 150);

    @ParameterizedTest
    @EnumSource(TinyJob.Twist.class)
    void everyVerdictAgreesWithTryingEverything(TinyJob.Twist twist) {
        List<String> faults = new ArrayList<>();
        int proved = 0;
        for (long seed = 0; seed < SEEDS; seed++) {
            Request request = TinyJob.of(seed, twist);
            Result result = new Solver().solve(request);
            proved += result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE ? 1 : 0;
            String fault = fault(request, result, twist);
            if (fault != null) {
                faults.add("seed " + seed + ": " + fault);
            }
        }
        assertThat(faults).isEmpty();
        assertThat(proved).isGreaterThan(SEEDS * 97 / 100);
    }

    /** Null if the result lies between the optima with the limits a hair tighter and a hair looser. */
    static String fault(Request request, Result result, TinyJob.Twist twist) {
        if (result.status() != Status.INFEASIBLE && result.solution() == null) {
            return result.status() + " " + result.error();
        }
        Enumeration oracle = new Enumeration(request, result);
        double hair = twist == TinyJob.Twist.SHIFTED ? 1e-4 : 1e-7;
        Enumeration.Score tight = oracle.best(-hair);
        if (result.status() == Status.INFEASIBLE) {
            return tight.breach() > 0 ? null : "infeasible, where a plan is worth " + tight.value();
        }
        double[] x = request.model().names().stream()
                .mapToDouble(result.solution()::get)
                .toArray();
        double sign = request.model().sense().sign();
        double objective = sign * result.objective();
        double tolerance = 3e-6 * (1 + Math.abs(objective));
        Enumeration.Score own = oracle.at(x);
        if (own.breach() > 4 * hair + (twist == TinyJob.Twist.FAR ? 1e-9 * Vectors.sumOfSizes(x) : 0)) {
            return "the plan breaks a limit by " + own.breach();
        }
        if (Math.abs(own.value() - objective) > tolerance) {
            return "the plan is worth " + own.value() + ", not " + objective;
        }
        if (result.bound() != null && sign * result.bound() < objective) {
            return "the plan passes its own bound";
        }
        if (result.plugIn() != null
                && result.status() == Status.OPTIMAL
                && sign * (result.expected() - result.plugIn().expected()) > tolerance) {
            return "the plug-in is not the best at the estimates";
        }
        return tight.breach() == 0 && tight.value() > objective + tolerance
                ? result.status() + " " + objective + ", where a plan is worth " + tight.value()
                : null;
    }

    /** The least breach is a thousandth of its row's terms, so the solver's error in that row is large beside it. */
    @Test
    void aModelThatIsInfeasibleByAHairIsProvedSo() {
        Request request = TinyJob.of(1462, TinyJob.Twist.NONE);
        Result result = new Solver().solve(request);

        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(fault(request, result, TinyJob.Twist.NONE)).isNull();
    }
}
