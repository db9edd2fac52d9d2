package dev.hedgerow.region;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Beta;
import org.jspecify.annotations.Nullable;

/** Quantiles to full precision, remembered, since finding one takes longer than a small job. */
public final class Quantiles {
    private static final int REMEMBERED = 4_096;
    private static final int EVALUATIONS = 1_000;
    /** Every quantile that a double can ask for has its logarithm within this. */
    private static final double LOG_RANGE = 700;

    private static final Map<Key, Double> KNOWN = new ConcurrentHashMap<>();

    /** A record's own equals and hashCode are generated at their first call, which takes longer than a quantile. */
    private record Key(int numerator, int denominator, double probability) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && numerator == key.numerator
                    && denominator == key.denominator
                    && Double.compare(probability, key.probability) == 0;
        }

        @Override
        public int hashCode() {
            return 31 * (31 * numerator + denominator) + Double.hashCode(probability);
        }
    }

    private Quantiles() {}

    /** The radius of a confidence ellipsoid: the root of n &middot; F(n, freedom). */
    public static double radius(int dimension, int freedom, double confidence) {
        return Math.sqrt(dimension * f(dimension, freedom, confidence));
    }

    /** The value that a t variable stays below with this probability; zero if that is a half or less. */
    public static double t(int freedom, double probability) {
        return probability <= 0.5 ? 0 : Math.sqrt(f(1, freedom, 2 * probability - 1));
    }

    /** The value that an F variable stays below with this probability. */
    static double f(int numerator, int denominator, double probability) {
        if (KNOWN.size() > REMEMBERED) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(new Key(numerator, denominator, probability), Quantiles::solve);
    }

    /** Solves on a log scale and in the nearer tail; FDistribution's absolute tolerance loses extreme quantiles. */
    private static double solve(Key key) {
        double a = key.numerator() / 2.0;
        double b = key.denominator() / 2.0;
        UnivariateFunction excess = key.probability() < 0.5
                ? log -> Beta.regularizedBeta(1 / (1 + Math.exp(-log)), a, b) - key.probability()
                : log -> (1 - key.probability()) - Beta.regularizedBeta(1 / (1 + Math.exp(log)), b, a);
        if (excess.value(-LOG_RANGE) >= 0) {
            return 0;
        }
        double log =
                new BrentSolver(1e-15, 1e-14, 0).solve(EVALUATIONS, excess, -LOG_RANGE, LOG_RANGE, Math.log(a / b));
        return Math.exp(log) * b / a;
    }
}
