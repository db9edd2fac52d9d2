package dev.hedgerow.search.annealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hedgerow.job.Job;
import dev.hedgerow.method.Annealing;
import dev.hedgerow.model.Sense;
import dev.hedgerow.region.Norm;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AnnealerTest {
    /** The squared distance from (0.3, -0.4), negated if it is to be maximised. */
    private record Bowl(int dimension, Norm norm, Sense sense, List<Integer> steps) implements Landscape {
        @Override
        public double valueAt(double[] z) {
            return -sense.sign() * (Math.pow(z[0] - 0.3, 2) + Math.pow(z[1] + 0.4, 2));
        }

        @Override
        public void onTemperatureStep(int step, int total, double temperature, double value) {
            steps.add(step);
        }

        @Override
        public int restarts(int levels, int trials) {
            return 9;
        }
    }

    @ParameterizedTest
    @EnumSource(Sense.class)
    void findsTheOptimumOfAPlainFunctionAndReportsEveryTemperatureStep(Sense sense) {
        Bowl bowl = new Bowl(2, Norm.EUCLIDEAN, sense, new ArrayList<>());

        double[] best = Annealer.run(bowl, Annealing.AUTOMATIC, 1, new Job());

        assertThat(best).containsExactly(new double[] {0.3, -0.4}, within(0.1));
        assertThat(bowl.steps()).hasSize(100).startsWith(1).endsWith(100).isSorted();
    }
}
