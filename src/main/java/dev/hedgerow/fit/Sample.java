package dev.hedgerow.fit;

import java.util.Arrays;

/**
 * A resample of a regression: item i is row {@code rows[i]} of X with the response {@code responses[i]}, counted {@code
 * weights[i]} times. Responses are residuals from the full fit, so every refit starts at that fit. No row is copied,
 * and a sampler refills the arrays for each replicate.
 */
public record Sample(int[] rows, double[] responses, double[] weights) {

    /** Every row once, with its own residual. */
    public static Sample whole(double[] residuals) {
        int[] rows = new int[residuals.length];
        double[] weights = new double[residuals.length];
        Arrays.setAll(rows, i -> i);
        Arrays.fill(weights, 1);
        return new Sample(rows, residuals.clone(), weights);
    }

    public int size() {
        return rows.length;
    }
}
