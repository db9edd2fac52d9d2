package dev.hedgerow.study;

import dev.hedgerow.job.Words;
import java.util.SplittableRandom;

/** The paper's five error distributions, in the order of its tables. */
enum PaperErrors {
    EXPONENTIAL,
    UNIFORM,
    NORMAL,
    LOGNORMAL,
    DOUBLE_EXPONENTIAL;

    String label() {
        return Words.of(this).replace('_', '-');
    }

    double draw(SplittableRandom random) {
        return switch (this) {
            case EXPONENTIAL -> random.nextExponential();
            case UNIFORM -> random.nextDouble();
            case NORMAL -> random.nextGaussian();
            case LOGNORMAL -> StrictMath.exp(random.nextGaussian());
            case DOUBLE_EXPONENTIAL -> (random.nextBoolean() ? 1 : -1) * random.nextExponential();
        };
    }
}
