package dev.hedgerow.study;

import dev.hedgerow.job.Words;
import dev.hedgerow.linalg.Vectors;
import dev.hedgerow.method.Method;
import dev.hedgerow.method.RegionKind;
import dev.hedgerow.method.Scheme;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The errors that the coverage study adds to outcomes. All have a mean of zero. */
enum CoverageErrors {
    NORMAL,
    /** Student's t with 3 degrees of freedom. */
    HEAVY_TAILED,
    /** Exponential, less its mean. */
    SKEWED,
    /** Normal, with a deviation that grows from 0.2 to 2.7 with the first variable. */
    UNEQUAL;

    private static final int FREEDOM = 3;

    String label() {
        return Words.of(this).replace('_', '-');
    }

    /** The median of skewed errors is not zero, which would bias lad unless an intercept took it up. */
    boolean needIntercept() {
        return this == SKEWED;
    }

    /** Only the regions that resample whole rows claim to survive unequal variances. */
    boolean suit(Method method) {
        return this != UNEQUAL || method.scheme() == Scheme.PAIRS || method.region() == RegionKind.JACKKNIFE;
    }

    double draw(SplittableRandom random, double first) {
        return switch (this) {
            case NORMAL -> random.nextGaussian();
            case HEAVY_TAILED -> student(random);
            case SKEWED -> random.nextExponential() - 1;
            case UNEQUAL -> random.nextGaussian() * (0.2 + first * first / 10);
        };
    }

    private static double student(SplittableRandom random) {
        double[] normals = new double[FREEDOM];
        Arrays.setAll(normals, k -> random.nextGaussian());
        return random.nextGaussian() * Math.sqrt(FREEDOM) / Vectors.norm(normals);
    }
}
